#include "order/kbo.h"

#include "order/status.h"

static bool differ_in_one_argument(const Descent *descent, const Term *s, const Term *t) {
  if (s->symbol != t->symbol ||
      symbol_status(descent->order, descent->bank, s->symbol) != LEXICOGRAPHIC_STATUS)
    return false;
  uint32_t differences = 0;
  for (uint32_t i = 0; i < s->arity; i++)
    differences += s->arguments[i] != t->arguments[i];
  return differences == 1;
}

// Weights are linear polynomials, so comparing them also counts the variables. Terms that
// differ in one argument compare as those do, and need no weighing.
void kbo_start(Descent *descent, const Term *s, const Term *t) {
  const Comparison weights = differ_in_one_argument(descent, s, t)
                                 ? AT_LEAST
                                 : evaluator_compare(&descent->weights, (Pair){s, t});
  if (weights == UNRELATED)
    fails(descent, s, t);
  else if (weights == GREATER || is_variable(t))
    holds(descent, s, t);
  else if (s->symbol != t->symbol)
    (order_precedes(descent->order, s->symbol, t->symbol) ? holds : fails)(descent, s, t);
  else
    ask_arguments(descent, (Pair){s, t}, holds, fails);
}
