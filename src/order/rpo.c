// The cases exclude each other as far as transitivity and the subterm property allow, which keeps
// most comparisons linear; see Löchner, "Things to Know when Implementing LPO" (2006).
#include "order/rpo.h"

#include "order/status.h"

static void take_embeddings(Descent *descent, const Term *sum, TermVector *embeddings) {
  const Term *storage[16];
  TermVector arguments = VECTOR_IN(storage);
  for (uint32_t i = 0; i < sum->arity; i++)
    VECTOR_PUSH(&arguments, sum->arguments[i]);
  for (uint32_t i = 0; i < sum->arity; i++) {
    const Term *const small = sum->arguments[i];
    if ((i > 0 && small == sum->arguments[i - 1]) ||
        argument_kind(descent->order, sum->symbol, small) != SMALL)
      continue;
    for (uint32_t j = 0; j < small->arity && budget_spend(&descent->bank->budget, sum->arity);
         j++) {
      arguments.items[i] = small->arguments[j];
      VECTOR_PUSH(embeddings, sorted_make(descent->order, descent->bank, sum->symbol, &arguments));
    }
    arguments.items[i] = small;
  }
  VECTOR_RELEASE(&arguments);
}

// Under a common lexicographic root, the arguments up to the first difference are settled.
static uint32_t first_open_place(const Descent *descent, const Term *s, const Term *t) {
  const bool lexicographic =
      s->symbol == t->symbol &&
      symbol_status(descent->order, descent->bank, s->symbol) == LEXICOGRAPHIC_STATUS;
  return lexicographic ? first_difference(descent->order, s, t) + 1 : 0;
}

static void argument_reaches(Descent *descent, const Term *s, const Term *t) {
  take_arguments(descent->order, s, first_open_place(descent, s, t), &descent->upper);
  VECTOR_PUSH(&descent->lower, t);
  ask_at_least(descent, holds, fails);
}

static void exceeds_arguments(Descent *descent, const Term *s, const Term *t) {
  VECTOR_PUSH(&descent->upper, s);
  take_arguments(descent->order, t, first_open_place(descent, s, t), &descent->lower);
  ask_greater(descent, holds, fails);
}

static void embedding_reaches(Descent *descent, const Term *s, const Term *t) {
  take_embeddings(descent, s, &descent->upper);
  argument_reaches(descent, s, t);
}

static void exceeds_embeddings(Descent *descent, const Term *s, const Term *t) {
  VECTOR_PUSH(&descent->upper, s);
  take_embeddings(descent, t, &descent->lower);
  ask_greater(descent, holds, fails);
}

static void replace_by_sum(Descent *descent, Symbol symbol, TermVector *summands) {
  summands->items[0] = sorted_make(descent->order, descent->bank, symbol, summands);
  summands->count = 1;
}

// Shared arguments are dropped first, as each small one would multiply the embeddings; the order
// is monotone, so that is sound. Under a total precedence, conditions a to c of case 5 together
// with the one before them come to the comparison of arguments that AC-KBO makes.
static void compare_sums(Descent *descent, const Term *s, const Term *t) {
  take_unshared(descent, (Pair){s, t}, EVERY_KIND, EVERY_KIND);
  if (descent->upper.count == s->arity) {
    descent->upper.count = descent->lower.count = 0;
    ask_arguments(descent, (Pair){s, t}, exceeds_embeddings, embedding_reaches);
    return;
  }
  if (descent->upper.count && descent->lower.count) {
    replace_by_sum(descent, s->symbol, &descent->upper);
    replace_by_sum(descent, s->symbol, &descent->lower);
  }
  ask_greater(descent, holds, fails);
}

void rpo_start(Descent *descent, const Term *s, const Term *t) {
  if (s->symbol != t->symbol) {
    const bool above = !is_variable(t) && order_precedes(descent->order, s->symbol, t->symbol);
    (above ? exceeds_arguments : argument_reaches)(descent, s, t);
    return;
  }
  switch (symbol_status(descent->order, descent->bank, s->symbol)) {
  case LEXICOGRAPHIC_STATUS:
    ask_arguments(descent, (Pair){s, t}, exceeds_arguments, argument_reaches);
    break;
  case MULTISET_STATUS:
    ask_arguments(descent, (Pair){s, t}, holds, fails);
    break;
  case AC_STATUS:
    compare_sums(descent, s, t);
    break;
  }
}
