// Package gocore finds global minimum cuts of undirected graphs with non-negative weights.
//
// [Solve] reads a [Graph] in place, checks it, and runs the chosen [Algorithm]. The package keeps no
// global state, so calls may run side by side, on one graph too.
package gocore
