// The critical pairs of a rule: peaks with the rules of its set, and cliffs with the axioms of B
// in both directions. Under CLASS_REWRITING the peaks are AC critical pairs and there are no
// cliffs. The set's relation must not be MATCHING_MODULO.
#ifndef SCARP_REWRITE_CRITICAL_PAIRS_H
#define SCARP_REWRITE_CRITICAL_PAIRS_H

#include "rewrite/rule_set.h"
#include "theory/theory.h"

// `source` rewrites to `pair.left` by the rule `left_by` and to `pair.right` by `right_by`.
// In a cliff the left step is one of B, and `left_by` is NO_ID.
typedef struct {
  const Term *source;
  Pair pair;
  Id left_by, right_by;
} CriticalPair;

typedef struct {
  // A pair is prime when the set can rewrite nothing strictly inside the inner redex.
  bool only_prime;
  // Which other rules to overlap with.
  bool (*is_partner)(void *context, Id rule, Id other);
  // Returns false to stop. It may rewrite with the set, but not change it.
  bool (*visit)(void *context, const CriticalPair *pair);
  void *context;
} PairVisitor;

// Each tells whether it got to the end, without being stopped by the visitor or the budget.

// The peaks of the rule with itself and with each partner.
bool visit_peaks(RuleSet *set, Id rule, const PairVisitor *visitor);
bool visit_cliffs(RuleSet *set, const Theory *theory, Id rule, const PairVisitor *visitor);
// All peaks and cliffs of the set, each once. `is_partner` is not used.
bool visit_critical_pairs(RuleSet *set, const Theory *theory, const PairVisitor *visitor);

#endif
