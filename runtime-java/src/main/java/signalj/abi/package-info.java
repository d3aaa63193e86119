/**
 * What woven classes call. It is not for source code, but it lasts: libraries ship woven, so no
 * method here is ever removed or given another meaning.
 */
package signalj.abi;
