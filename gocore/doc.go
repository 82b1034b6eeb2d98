// Package gocore finds global minimum cuts of undirected graphs with non-negative weights.
//
// [Solve] reads a [Graph] in place, checks it, and runs the chosen [Algorithm]. [AllCuts] finds every
// minimum cut, and [ClusterCuts] and [SplitClusters] work on many subgraphs at once. The package keeps
// no global state, so calls may run side by side, on one graph too.
package gocore
