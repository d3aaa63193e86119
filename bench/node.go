package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
)

const (
	alienVersion = "3.2.1"
	scripts      = "bench/node"
)

// installScripts puts the scripts where Node finds the library from them, and gives the main one.
var installScripts = sync.OnceValue(func() string {
	home := filepath.Join(results, "alien-signals-"+alienVersion)
	if _, err := os.Stat(filepath.Join(home, "node_modules", "alien-signals")); err != nil {
		run(exec.Command("npm", "install", "--prefix", home, "--no-save", "--ignore-scripts", "--no-audit", "alien-signals@"+alienVersion))
	}
	copied := filepath.Join(home, "scripts")
	check(os.RemoveAll(copied))
	check(os.CopyFS(copied, os.DirFS(scripts)))
	return filepath.Join(copied, "main.mjs")
})

func node(shape label, mode string, numbers ...int) string {
	arguments := []string{installScripts(), shape.constant, mode}
	for _, number := range numbers {
		arguments = append(arguments, fmt.Sprint(number))
	}
	return run(exec.Command("node", arguments...))
}

// timeAlien is the counterpart of one JMH fork.
func timeAlien(into scores, shape label) {
	log.Print("Node: ", shape.constant)
	var nanoseconds []float64
	check(json.Unmarshal([]byte(node(shape, "time", warmUps, warmUpMillis, iterations, iterationMillis)), &nanoseconds))
	into.add(key("update", alien.constant, shape.constant), nanoseconds, nil)
}
