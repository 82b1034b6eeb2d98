//go:build simulate

// Driver is the benchmark's program for the package simulate. It speaks the protocol of benchmarks/running/worker.py,
// and reads the file that benchmarks/running/lemon.cpp describes. Its argument is the number of cores.
//
// Each run solves the graph on one real thread and then on the simulated cores, and answers with the simulated
// time. Its details are the gain, and the share of that time in which one core would work alone, by place.
package main

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"
	"unsafe"

	"mincut/gocore"
	"mincut/gocore/internal/run"
	"mincut/gocore/internal/simulate"
	"mincut/gocore/internal/tuning"
)

type answer struct {
	Seconds float64            `json:"seconds"`
	Cut     int64              `json:"cut"`
	Details map[string]float64 `json:"details"`
}

func main() {
	cores, err := strconv.Atoi(strings.Join(os.Args[1:], " "))
	if err == nil {
		// A job's arrays lie in huge pages, as numpy's do.
		err = run.Do(context.Background(), run.Config{Threads: 1, Tuning: &tuning.Default}, func(job *run.Job) { serve(job, cores) })
	}
	if err != nil {
		log.Fatal(err)
	}
}

func serve(job *run.Job, cores int) {
	var graph gocore.Graph
	var partition []int32
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		var reply answer
		if command, path, _ := strings.Cut(lines.Text(), " "); command == "load" {
			graph, partition = load(job, path)
		} else {
			reply = measure(graph, partition, cores)
		}
		must(json.NewEncoder(os.Stdout).Encode(reply))
	}
}

func must(err error) {
	if err != nil {
		run.Fail(err)
	}
}

func load(job *run.Job, path string) (graph gocore.Graph, partition []int32) {
	file, err := os.Open(path)
	must(err)
	defer file.Close()
	sizes := read[int64](job, file, 2)
	n, arcs := int(sizes[0]), int(sizes[1])
	graph.Offsets = read[int64](job, file, n+1)
	if weights := read[int64](job, file, arcs); slices.ContainsFunc(weights, func(weight int64) bool { return weight != 1 }) {
		graph.Weights = weights
	} else {
		run.Free(job, weights)
	}
	graph.Neighbors = read[int32](job, file, arcs)
	return graph, run.Alloc[int32](job, n)
}

func read[T int32 | int64](job *run.Job, file io.Reader, count int) []T {
	items := run.Alloc[T](job, count)
	_, err := io.ReadFull(file, unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(items))), count*int(unsafe.Sizeof(T(0)))))
	must(err)
	return items
}

func measure(graph gocore.Graph, partition []int32, cores int) answer {
	start := time.Now()
	_, err := gocore.Solve(context.Background(), graph, gocore.Options{Threads: 1, Partition: partition})
	must(err)
	oneThread := time.Since(start)

	simulation := simulate.Start()
	run.Simulated = simulation.Each
	cut, err := gocore.Solve(context.Background(), graph, gocore.Options{Threads: cores, Partition: partition})
	must(err)
	simulated := simulation.Finish()
	details := map[string]float64{"gain": float64(oneThread) / float64(simulated)}
	for place, spent := range simulation.Sequential {
		details[fmt.Sprint("sequential: ", place)] = float64(spent) / float64(simulated)
	}
	return answer{simulated.Seconds(), cut.Value.Int, details}
}
