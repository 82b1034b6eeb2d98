package run

// ArcsPerVertex is what a visit to a vertex costs beyond its row, in arcs.
const ArcsPerVertex = 8

// stepArcs is how many arcs can be read in the time of a short step on one item, such as a vertex.
const stepArcs = 2

// Workers returns how many goroutines a step of the given size, in arcs, should use.
func (j *Job) Workers(work int64) int {
	return int(max(1, min(int64(j.Threads), work/j.Tuning.ArcsPerWorker)))
}

// Each calls body for every task below tasks, on up to workers goroutines. A worker takes its tasks
// in rising order. No call of body outlives it.
func (j *Job) Each(workers, tasks int, body func(worker, task int)) {
	if workers = min(workers, tasks); workers <= 1 {
		for task := range tasks {
			j.Poll()
			body(0, task)
		}
		return
	}
	j.spread(workers, tasks, body)
}

// Ranges splits the items below n, which take work arcs in all, into ranges for Workers(work)
// goroutines. The ranges do not depend on the thread count.
func (j *Job) Ranges(n int, work int64, body func(worker, lo, hi int)) {
	tasks := j.Tasks(n, work)
	j.Each(j.Workers(work), tasks, func(worker, task int) {
		body(worker, task*n/tasks, (task+1)*n/tasks)
	})
}

// Steps is Ranges for items that each take a short step, such as a pass over the vertices.
func (j *Job) Steps(n int, body func(lo, hi int)) {
	j.Ranges(n, stepArcs*int64(n), func(_, lo, hi int) { body(lo, hi) })
}

// Tasks returns the number of ranges that Ranges makes.
func (j *Job) Tasks(n int, work int64) int {
	return int(min(int64(n), 1+work/j.Tuning.ArcsPerTask))
}

// Sum is Ranges for a body with a result. It adds those up in an order that does not depend on the threads, so that floats round
// alike.
func Sum[T any](j *Job, n int, work int64, body func(lo, hi int) T, add func(a, b T) T) (total T) {
	sums := make([]T, j.Tasks(n, work))
	j.Each(j.Workers(work), len(sums), func(_, task int) { sums[task] = body(task*n/len(sums), (task+1)*n/len(sums)) })
	for _, sum := range sums {
		total = add(total, sum)
	}
	return total
}
