#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <set>

#include "cli/commands.h"
#include "cli/frame/input.h"
#include "cli/frame/limits.h"
#include "cli/frame/output.h"

namespace finis::cli {
namespace {

using ShardResult = nlohmann::ordered_json;

/// Counts add up, and lists are joined.
void add_into(ShardResult& sum, const ShardResult& part) {
  if (sum.is_null()) {
    sum = part;
  } else if (sum.is_object()) {
    for (const auto& [key, value] : part.items()) add_into(sum[key], value);
  } else if (sum.is_array()) {
    for (const auto& item : part) sum.push_back(item);
  } else if (sum.is_number()) {
    sum = sum.get<std::uint64_t>() + part.get<std::uint64_t>();
  }
}

/// Throws InputError unless the files are results of different shards of one job. Returns how many are missing.
std::uint64_t add_files(ShardResult& sum, const std::vector<std::string>& paths) {
  const auto is_shallow = [](int depth, auto /*event*/, auto& /*value*/) { return depth < 8; };
  std::set<std::string> shards;
  std::uint64_t count = 1;
  for (const std::string& path : paths) {
    const auto refusal = [&](std::string_view fault) { return InputError(fmt::format("'{}' {}", path, fault)); };
    try {
      const ShardResult part = ShardResult::parse(read_operand_file(path).text(), is_shallow);
      (void)part.at("cases").get<std::uint64_t>();
      if (!sum.is_null() && part.at("job") != sum.at("job"))
        throw refusal("is from another job: " + part.at("job").get<std::string>());
      if (part.at("shards").empty()) throw refusal("is from a run that was interrupted");
      for (const std::string shard : part.at("shards")) {
        const std::uint64_t of = std::strtoull(shard.c_str() + shard.find('/') + 1, nullptr, 10);
        if (!shards.empty() && of != count)
          throw refusal(fmt::format("is shard {}, but the others are out of {}", shard, count));
        if (!shards.insert(shard).second) throw refusal("repeats shard " + shard);
        count = of;
      }
      add_into(sum, part);
    } catch (const ShardResult::exception&) {
      throw refusal("is not what 'finis fuzz --json' or 'finis regress --json' prints");
    }
  }
  return count - shards.size();
}

Exit run_merge(const Arguments& arguments, Limits& limits) {
  if (arguments.operands.empty()) throw InputError("the results of the shards are needed; --help has an example");
  ShardResult sum;
  const std::uint64_t missing = add_files(sum, arguments.operands);
  limits.answer(sum.dump() + "\n");
  if (missing > 0) print_warning(fmt::format("shards that are missing: {}", missing));
  const auto has = [&](const char* status) { return sum.contains(status) && sum[status] != 0; };
  if (has("rejected")) return Exit::Disagreement;
  if (has("failed")) return Exit::No;
  if (has("unreadable")) return Exit::BadInput;
  const bool nothing_held = sum.contains("held") && sum["held"].empty();
  return has("unknown") || missing > 0 || nothing_held ? Exit::Unknown : Exit::Yes;
}

}  // namespace

Command merge_command() {
  return {"merge",
          "FILE...",
          "Join the JSON results of the shards of fuzz or regress",
          "finis merge shard-*.json > all.json",
          {},
          run_merge};
}

}  // namespace finis::cli
