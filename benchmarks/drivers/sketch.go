//go:build ignore

// Answers the commands that worker.py describes. It is built with the sketch's own file, which
// has graph, load and solve.
package main

import (
	"bufio"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"
)

func main() {
	var g *graph
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		command, argument, _ := strings.Cut(lines.Text(), " ")
		if command == "load" {
			g = load(argument)
			fmt.Println("{}")
			continue
		}
		loops, err := strconv.Atoi(argument)
		if err != nil {
			panic(err)
		}
		var cut int64
		start := time.Now()
		for range loops {
			cut = solve(g, 1)
		}
		fmt.Printf("{\"seconds\": %g, \"cut\": %d}\n", time.Since(start).Seconds()/float64(loops), cut)
	}
}
