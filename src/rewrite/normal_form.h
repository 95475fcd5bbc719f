// Innermost rewriting with a rule set, on terms in its working form. The set remembers normal
// forms until it changes, and that a term is normal until it gains a rule that might apply.
#ifndef SCARP_REWRITE_NORMAL_FORM_H
#define SCARP_REWRITE_NORMAL_FORM_H

#include "rewrite/rule_set.h"

// When the budget runs out, the result is `term` itself.
const Term *normal_form(RuleSet *set, const Term *term);

// The same from and to binary terms. A term that is normal comes back as it was written.
const Term *binary_normal_form(RuleSet *set, const Term *term);

// When the budget runs out, the answer is false.
bool is_reducible(RuleSet *set, const Term *term);

typedef struct {
  Id rule;
  const Term *reduct; // null when there is no step
} RewriteStep;

// The leftmost innermost step, where the rule `except` may not rewrite the root.
RewriteStep innermost_step(RuleSet *set, const Term *term, Id except);

#endif
