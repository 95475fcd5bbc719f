#include "order/kbo.h"

#include "order/status.h"

// Weights are linear polynomials, so comparing them also counts the variables.
void kbo_start(Descent *descent, const Term *s, const Term *t) {
  const Comparison weights = evaluator_compare(&descent->weights, (Pair){s, t});
  if (weights == UNRELATED)
    fails(descent, s, t);
  else if (weights == GREATER || is_variable(t))
    holds(descent, s, t);
  else if (s->symbol != t->symbol)
    (order_precedes(descent->order, s->symbol, t->symbol) ? holds : fails)(descent, s, t);
  else
    ask_arguments(descent, (Pair){s, t}, holds, fails);
}
