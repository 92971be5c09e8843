#pragma once

#include <string>
#include <string_view>

#include "core/spec/spec.h"
#include "oracle/traces/trace.h"

namespace finis::oracle {

/// Reads `a & !b; b; cycle{a; -}`. A step lists its true variables, or is `-`; `;` or a new line ends it.
/// `file` stands for the text in messages. Throws InputError.
[[nodiscard]] Trace read_trace(const Spec& spec, std::string_view text, const std::string& file);

/// A step on each line, as `read_trace` reads it.
[[nodiscard]] std::string trace_text(const Spec& spec, const Trace& trace);

}  // namespace finis::oracle
