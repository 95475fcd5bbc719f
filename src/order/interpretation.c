#include "order/interpretation.h"

#include "term/traversal.h"

static const Polynomial *known_value(const Evaluator *evaluator, const Term *term) {
  const TableValue *const place = table_find(&evaluator->places, term->id);
  return place ? &evaluator->values.items[place->number] : NULL;
}

static Polynomial variable_value(const Evaluator *evaluator, uint32_t variable) {
  Budget *const budget = &evaluator->bank->budget;
  Summation summation = {0};
  summation_add(budget, &summation, polynomial_variable(variable));
  if (!evaluator->unshifted)
    summation_add(budget, &summation, polynomial_constant(evaluator->order->least));
  return summation_finish(budget, &summation);
}

// The sum of the arguments and `copies` times the weight.
static Polynomial add_weight(Budget *budget, const mpz_t weight, size_t copies,
                             const PolynomialVector *arguments) {
  Summation summation = {0};
  Polynomial constant = polynomial_constant(weight);
  if (constant.count)
    mpz_mul_ui(constant.items[0].coefficient, weight, copies);
  summation_add(budget, &summation, constant);
  for (size_t i = 0; i < arguments->count && budget_left(budget); i++)
    summation_add(budget, &summation, polynomial_copy(&arguments->items[i]));
  return summation_finish(budget, &summation);
}

// Combines neighbours round by round, since going from left to right would be quadratic.
static Polynomial fold(Budget *budget, const Polynomial *binary, PolynomialVector *arguments) {
  Polynomial *const items = arguments->items;
  VECTOR_EACH (i, arguments)
    items[i] = budget_spend(budget, items[i].count) ? polynomial_copy(&items[i]) : (Polynomial){0};
  for (size_t gap = 1; gap < arguments->count; gap *= 2)
    for (size_t i = 0; i + gap < arguments->count; i += 2 * gap) {
      Polynomial pair[] = {items[i], items[i + gap]};
      items[i] = polynomial_compose(budget, binary, pair);
      polynomial_release(&pair[0]);
      polynomial_release(&pair[1]);
    }
  return items[0];
}

// The values of the arguments must be known.
static Polynomial application_value(const Evaluator *evaluator, const Term *term) {
  const Order *const order = evaluator->order;
  const OrderSymbol *const symbol = order_symbol(order, term->symbol);
  Budget *const budget = &evaluator->bank->budget;
  const bool flattened = term->arity > 2 && term_laws(evaluator->bank, term) & ASSOCIATIVE;
  assert(!symbol || flattened || symbol->arity == term->arity);

  Polynomial storage[8];
  PolynomialVector arguments = VECTOR_IN(storage);
  for (uint32_t i = 0; i < term->arity; i++)
    VECTOR_PUSH(&arguments, *known_value(evaluator, term->arguments[i]));
  Polynomial value;
  if (!symbol || order->kind == KNUTH_BENDIX_ORDER)
    value = add_weight(budget, symbol ? symbol->weight : order->least,
                       flattened ? term->arity - 1 : 1, &arguments);
  else if (flattened)
    value = fold(budget, &symbol->interpretation, &arguments);
  else
    value = polynomial_compose(budget, &symbol->interpretation, arguments.items);
  VECTOR_RELEASE(&arguments);
  return value;
}

void evaluator_assign(Evaluator *evaluator, const Term *term, Polynomial value) {
  if (budget_left(&evaluator->bank->budget))
    table_at(&evaluator->places, term->id)->number = (int64_t)evaluator->values.count;
  VECTOR_PUSH(&evaluator->values, value);
}

Polynomial evaluator_value(Evaluator *evaluator, const Term *term) {
  Budget *const budget = &evaluator->bank->budget;
  Frame storage[32];
  FrameVector frames = VECTOR_IN(storage);
  if (!known_value(evaluator, term))
    VECTOR_PUSH(&frames, (Frame){term, 0});
  while (frames.count && budget_spend(budget, 1)) {
    Frame *const top = &VECTOR_LAST(&frames);
    if (top->next < top->term->arity) {
      const Term *const argument = top->term->arguments[top->next++];
      if (!known_value(evaluator, argument))
        VECTOR_PUSH(&frames, (Frame){argument, 0});
      continue;
    }
    const Term *const done = VECTOR_POP(&frames).term;
    const Polynomial value = is_variable(done) ? variable_value(evaluator, variable_of(done))
                                               : application_value(evaluator, done);
    evaluator_assign(evaluator, done, value);
  }
  VECTOR_RELEASE(&frames);
  const Polynomial *const value = known_value(evaluator, term);
  return value ? *value : (Polynomial){0};
}

Comparison evaluator_compare(Evaluator *evaluator, Pair pair) {
  const Polynomial left = evaluator_value(evaluator, pair.left);
  const Polynomial right = evaluator_value(evaluator, pair.right);
  return budget_spend(&evaluator->bank->budget, 1 + (left.count + right.count) / 4)
             ? polynomial_compare(&left, &right)
             : UNRELATED;
}

void evaluator_release(Evaluator *evaluator) {
  VECTOR_EACH (i, &evaluator->values)
    polynomial_release(&evaluator->values.items[i]);
  VECTOR_RELEASE(&evaluator->values);
  table_release(&evaluator->places);
}
