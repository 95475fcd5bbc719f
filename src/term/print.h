// Terms as text, in the prefix notation of WST: f(x,g(a)).
#ifndef SCARP_TERM_PRINT_H
#define SCARP_TERM_PRINT_H

#include "base/text.h"
#include "term/term.h"

// Stops early when the budget is exhausted: a shared term can be far longer than the memory.
void term_print(Bank *bank, const Term *term, Text *text);

// `relation` stands between the sides, with a space before and after.
void pair_print(Bank *bank, Pair pair, const char *relation, Text *text);

#endif
