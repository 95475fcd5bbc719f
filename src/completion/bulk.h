// Many inference steps in one call, so that the work for each critical pair stays in C. Each step
// has its side condition by construction, and is logged as if it had been taken alone.
//
// When the budget runs out these stop between two steps, and can be called again.
#ifndef SCARP_COMPLETION_BULK_H
#define SCARP_COMPLETION_BULK_H

#include "completion/inference.h"

// Simplifies every equation to normal form, and deletes or merges it if it can.
void simplify_all(Run *run);

// The smallest waiting equation or pending rule, or null. If `simplified`, equations are treated as
// by `simplify_all` before they are compared, but only the postponed ones and those that come up.
Item *smallest_item(Run *run, bool simplified);
Item *oldest_item(Run *run, bool simplified);

// The smallest rule of R that lacks one of the marks, which are among FINISHED; or null.
Item *smallest_rule_without(Run *run, unsigned marks);

// Both take a rule of R, and mark it. If `simplified`, new equations are simplified at once.
void deduce_peaks(Run *run, Item *rule, bool simplified);
void deduce_cliffs(Run *run, Item *rule, bool simplified);

// Collapses R by this rule of R, collapses P by R, and composes with it to normal form.
// If another rule rewrites its left side, the rule itself is collapsed instead.
void inter_reduce(Run *run, Item *rule);

// Orients as many waiting equations as one order can, first those whose rules would rewrite the
// most equations. Different seeds give different choices. Returns how many it oriented.
size_t orient_maximally(Run *run, Demands demands, uint64_t seed);

#endif
