#include "oracle/controllers/lasso.h"

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace finis::oracle {
namespace {

void keep_common(std::vector<std::uint32_t>& pending, const PromiseNode& node) {
  std::erase_if(pending, [&](std::uint32_t promise) { return !std::ranges::binary_search(node.promises, promise); });
}

bool has_fair_cycle(const std::vector<PromiseNode>& graph, const NodeList& component) {
  const PromiseNode& first = graph[component.front()];
  if (component.size() == 1 && std::ranges::count(first.successors, component.front()) == 0) return false;
  std::vector<std::uint32_t> pending = first.promises;
  for (const std::uint32_t node : component) keep_common(pending, graph[node]);
  return pending.empty();
}

/// A strongly connected component with a fair cycle, or nothing, by Tarjan's algorithm.
NodeList fair_component(const std::vector<PromiseNode>& graph, std::uint32_t start) {
  constexpr std::size_t kClosed = SIZE_MAX;
  struct Call {
    std::uint32_t node;
    std::size_t height;  // Of `open` with this node on top.
    std::size_t edges_done;
  };
  std::vector<std::size_t> low(graph.size());
  NodeList open;
  std::vector<Call> calls;
  const auto enter = [&](std::uint32_t node) {
    open.push_back(node);
    low[node] = open.size();
    calls.push_back({node, open.size(), 0});
  };
  for (enter(start); !calls.empty();) {
    const auto [node, height, edges_done] = calls.back();
    if (edges_done < graph[node].successors.size()) {
      const std::uint32_t successor = graph[node].successors[edges_done];
      if (low[successor] == 0) {
        enter(successor);
      } else {
        low[node] = std::min(low[node], low[successor]);
        ++calls.back().edges_done;
      }
      continue;
    }
    calls.pop_back();
    if (low[node] < height) continue;
    NodeList component(open.begin() + static_cast<std::ptrdiff_t>(height - 1), open.end());
    if (has_fair_cycle(graph, component)) return component;
    open.resize(height - 1);
    for (const std::uint32_t member : component) low[member] = kClosed;
  }
  return {};
}

/// Extends `path` by a shortest way, of one edge or more and through `allowed` nodes, to a `wanted` one.
template <typename Allowed, typename Wanted>
void extend(const std::vector<PromiseNode>& graph, NodeList& path, const Allowed& allowed, const Wanted& wanted) {
  std::unordered_map<std::uint32_t, std::uint32_t> parents;
  NodeList queue{path.back()};
  for (std::size_t head = 0; head == 0 || !wanted(queue.at(head)); ++head) {
    for (const std::uint32_t successor : graph[queue[head]].successors) {
      if (allowed(successor) && parents.emplace(successor, queue[head]).second) queue.push_back(successor);
    }
  }
  NodeList way{*std::find_if(queue.begin() + 1, queue.end(), wanted)};
  while (parents.at(way.back()) != path.back()) way.push_back(parents.at(way.back()));
  path.insert(path.end(), way.rbegin(), way.rend());
}

}  // namespace

std::optional<Lasso> fair_lasso(const std::vector<PromiseNode>& graph, std::uint32_t start) {
  NodeList component = fair_component(graph, start);
  if (component.empty()) return std::nullopt;
  std::ranges::sort(component);
  const auto inside = [&](std::uint32_t node) { return std::ranges::binary_search(component, node); };
  const auto anywhere = [](std::uint32_t /*node*/) { return true; };
  NodeList path{start};
  if (!inside(start)) extend(graph, path, anywhere, inside);
  const std::size_t loop = path.size() - 1;
  const std::uint32_t entry = path.back();
  for (std::vector<std::uint32_t> pending = graph[entry].promises; !pending.empty();) {
    extend(graph, path, inside,
           [&](std::uint32_t node) { return !std::ranges::includes(graph[node].promises, pending); });
    keep_common(pending, graph[path.back()]);
  }
  extend(graph, path, inside, [&](std::uint32_t node) { return node == entry; });
  return Lasso{std::move(path), loop};
}

}  // namespace finis::oracle
