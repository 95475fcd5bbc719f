#include "term/print.h"

#include "term/traversal.h"

void term_print(Bank *bank, const Term *term, Text *text) {
  Signature *const signature = &bank->signature;
  Walk walk;
  for (walk_start(&walk, term); walk.term && budget_spend(&bank->budget, 1);) {
    const Term *const subterm = walk.term;
    text_append(text, is_variable(subterm) ? variable_name(signature, variable_of(subterm))
                                           : symbol_name(signature, subterm->symbol));
    const size_t depth = walk.path.count;
    walk_next(&walk);
    for (size_t open = depth; open > walk.path.count; open--)
      VECTOR_PUSH(text, ')');
    if (walk.term)
      VECTOR_PUSH(text, subterm->arity ? '(' : ',');
  }
  walk_release(&walk);
}

void pair_print(Bank *bank, Pair pair, const char *relation, Text *text) {
  term_print(bank, pair.left, text);
  text_format(text, " %s ", relation);
  term_print(bank, pair.right, text);
}
