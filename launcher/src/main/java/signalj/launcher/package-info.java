/** Runs the weaver for the build plugins and the agent. It is not API. */
package signalj.launcher;
