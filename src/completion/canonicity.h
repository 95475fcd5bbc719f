// From a complete system to the canonical one, in Metivier's two stages lifted to rewriting
// modulo B.
#ifndef SCARP_COMPLETION_CANONICITY_H
#define SCARP_COMPLETION_CANONICITY_H

#include "rewrite/rule_set.h"
#include "theory/theory.h"

// All work on binary rules. The two stages need them to terminate modulo B.

// Whether the right sides are normal forms modulo B.
Answer is_right_reduced(const Theory *theory, const PairVector *rules);

// Normalises the right sides, modulo B, and then keeps one of each class of
// variants: rules with the same left side, as `relation` sees it, and equivalent right sides.
void reduce_right(const Theory *theory, Relation relation, PairVector *rules);

// Drops the rules whose left side another rule rewrites.
void reduce_left(const Theory *theory, Relation relation, PairVector *rules);

// Whether each rule is among the others, up to renaming and to equivalence of the right sides.
bool have_variants(const Theory *theory, const PairVector *rules, const PairVector *others);

#endif
