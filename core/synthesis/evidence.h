#pragma once

#include "core/proof/policy_proof.h"
#include "core/synthesis/model.h"

namespace finis::synthesis {

/// A proof about finite plays: the policy meets the objective wherever it ends, or never lets it be met.
inline proof::Proof outline_for(proof::PolicyProof& prover, const Objective& objective) {
  proof::Proof result = prover.outline();
  const bool is_agent = result.player == Player::Agent;
  result.objective = objective.name;
  result.goal_label = is_agent ? !objective.label.lower : objective.label.upper;
  if (is_agent) result.ends = objective.ends.lower;
  return result;
}

/// The whole proof that the policy wins the game for the objective.
inline proof::Proof proof_of(Model& model, game::Arena& arena, const game::Policy& open, const Objective& objective) {
  // Against an opponent that no assumption binds, the environment reaches most of its region anyway.
  const bool is_agent = open.player == Player::Agent;
  const Bdd ignored = arena.steps(is_agent ? model.assumption(objective).broken : logic::kFalse);
  // Only the argument about endless plays needs its steps spelt out.
  const bool stays_open = !is_agent && model.assumption(objective).label == logic::kTrue;
  const game::Policy policy =
      stays_open ? open
                 : game::close(arena, open, is_agent ? game::Scope::CheaplyReached : game::Scope::Region, ignored);
  proof::PolicyProof prover(arena, policy);
  proof::Proof result = outline_for(prover, objective);
  prover.refute_endless_plays(model.assumption(objective), objective.rotation.get(), result);
  return result;
}

}  // namespace finis::synthesis
