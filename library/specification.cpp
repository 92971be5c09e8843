#include "finis/specification.h"

#include "core/spec/read.h"
#include "core/spec/signal.h"
#include "library/public_errors.h"

namespace finis {
namespace {

ReadResult read_files(std::vector<std::string> files, std::vector<std::string> parameters) {
  SpecRequest request;
  request.files = std::move(files);
  request.parameters = std::move(parameters);
  return with_public_errors([&] { return read_specs(request); });
}

std::vector<std::string> signal_names(const Spec& spec, Player owner) {
  std::vector<std::string> names;
  for (const Signal& signal : signals_of(spec)) {
    if (signal.owner == owner) names.push_back(signal.name);
  }
  return names;
}

}  // namespace

Specification::Specification(ReadResult read) : read_(std::make_shared<const ReadResult>(std::move(read))) {}

Specification Specification::read(const std::string& path, const std::vector<std::string>& parameters) {
  return Specification(read_files({path}, parameters));
}

Specification Specification::read_pddl(const std::string& domain_path, const std::string& problem_path) {
  return Specification(read_files({domain_path, problem_path}, {}));
}

Specification Specification::build(const Parts& parts) {
  SpecRequest request;
  request.formula = parts.goal;
  request.assumptions = parts.assumptions;
  request.semantics = parts.moore ? Semantics::Moore : Semantics::Mealy;
  request.inputs.emplace();
  for (const std::string& name : parts.inputs) {
    if (name.find('"') != std::string::npos) throw BadInput("a name cannot hold a double quote: " + name);
    *request.inputs += '"' + name + "\",";
  }
  return Specification(with_public_errors([&] { return read_specs(request); }));
}

Specification Specification::parse(std::string_view text, const std::string& name) {
  ReadResult result;
  result.specs.push_back(with_public_errors([&] { return parse_fin(text, name); }));
  return Specification(std::move(result));
}

std::vector<std::string> Specification::inputs() const { return signal_names(tree(), Player::Environment); }

std::vector<std::string> Specification::outputs() const { return signal_names(tree(), Player::Agent); }

const std::vector<std::string>& Specification::warnings() const { return read_->warnings; }

const Spec& Specification::tree() const { return read_->specs.front(); }

}  // namespace finis
