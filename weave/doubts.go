package weave

type doubt struct{}
