// Runs one of LEMON's minimum cut algorithms, answering the commands that worker.py describes.
//
// Usage: lemon ni|ho|arcs|gh int|float
// A file holds int64 n, int64 arcs, int64 offsets[n+1], weights[arcs] as int64 or double, and
// int32 neighbors[arcs].

#include <lemon/gomory_hu.h>
#include <lemon/hao_orlin.h>
#include <lemon/nagamochi_ibaraki.h>
#include <lemon/smart_graph.h>

#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

template <class T>
std::vector<T> read(std::ifstream& file, int64_t count) {
  std::vector<T> values(count);
  file.read(reinterpret_cast<char*>(values.data()), count * sizeof(T));
  return values;
}

template <class W>
struct NagamochiIbaraki {
  using Graph = lemon::SmartGraph;
  Graph graph;
  Graph::EdgeMap<W> capacity{graph};

  void add(int u, int v, W weight) {
    if (u < v) capacity[graph.addEdge(graph.nodeFromId(u), graph.nodeFromId(v))] = weight;
  }

  W solve(Graph::NodeMap<bool>& side) {
    lemon::NagamochiIbaraki<Graph, Graph::EdgeMap<W>> algorithm(graph, capacity);
    algorithm.run();
    return algorithm.minCutMap(side);
  }
};

template <class W, bool isDirected>
struct HaoOrlin {
  using Graph = lemon::SmartDigraph;
  Graph graph;
  Graph::ArcMap<W> capacity{graph};

  void add(int u, int v, W weight) {
    if (u != v) capacity[graph.addArc(graph.nodeFromId(u), graph.nodeFromId(v))] = weight;
  }

  W solve(Graph::NodeMap<bool>& side) {
    lemon::HaoOrlin<Graph, Graph::ArcMap<W>> algorithm(graph, capacity);
    algorithm.init();
    algorithm.calculateOut();
    if (isDirected) algorithm.calculateIn();  // which symmetry spares
    return algorithm.minCutMap(side);
  }
};

// Gives the sum of the tree's weights.
template <class W>
struct GomoryHu : NagamochiIbaraki<W> {
  using Graph = typename NagamochiIbaraki<W>::Graph;

  W solve(typename Graph::template NodeMap<bool>&) {
    lemon::GomoryHu<Graph, typename Graph::template EdgeMap<W>> algorithm(this->graph, this->capacity);
    algorithm.run();
    W sum = 0;
    for (typename Graph::NodeIt v(this->graph); v != lemon::INVALID; ++v) {
      if (algorithm.predNode(v) != lemon::INVALID) sum += algorithm.predValue(v);
    }
    return sum;
  }
};

template <class W, class Solver>
void load(Solver& solver, const std::string& path) {
  std::ifstream file;
  file.exceptions(std::ios::failbit | std::ios::badbit);
  file.open(path, std::ios::binary);
  auto sizes = read<int64_t>(file, 2);
  auto offsets = read<int64_t>(file, sizes[0] + 1);
  auto weights = read<W>(file, sizes[1]);
  auto neighbors = read<int32_t>(file, sizes[1]);
  solver.graph.clear();
  for (int u = 0; u < sizes[0]; u++) solver.graph.addNode();
  for (int u = 0; u < sizes[0]; u++) {
    for (int64_t i = offsets[u]; i < offsets[u + 1]; i++) solver.add(u, neighbors[i], weights[i]);
  }
}

template <class W, class Solver>
void serve() {
  Solver solver;
  std::cout.precision(17);
  for (std::string command, argument; std::cin >> command >> std::ws && getline(std::cin, argument);) {
    if (command == "load") {
      load<W>(solver, argument);
      std::cout << "{}" << std::endl;
      continue;
    }
    typename Solver::Graph::template NodeMap<bool> side(solver.graph);
    int loops = std::stoi(argument);
    W cut = 0;
    auto start = std::chrono::steady_clock::now();
    for (int i = 0; i < loops; i++) cut = solver.solve(side);
    std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
    std::cout << "{\"seconds\": " << took.count() / loops << ", \"cut\": " << cut << "}" << std::endl;
  }
}

template <class W>
void choose(const std::string& algorithm) {
  if (algorithm == "gh") return serve<W, GomoryHu<W>>();
  if (algorithm == "arcs") return serve<W, HaoOrlin<W, true>>();
  algorithm == "ni" ? serve<W, NagamochiIbaraki<W>>() : serve<W, HaoOrlin<W, false>>();
}

int main(int count, char** arguments) {
  if (count != 3) {
    std::cerr << "usage: lemon ni|ho|arcs|gh int|float\n";
    return 2;
  }
  std::string(arguments[2]) == "float" ? choose<double>(arguments[1]) : choose<int64_t>(arguments[1]);
}
