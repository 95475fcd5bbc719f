#include "guile/order.h"

#include "guile/convert.h"
#include "order/interpretation.h"

static bool is_named(SCM datum, const char *name) {
  return scm_is_eq(datum, scm_from_utf8_symbol(name));
}

static bool malformed(Call *call) {
  return fail(&call->error, INPUT_ERROR, "the description of the order is malformed");
}

static bool import_index(Call *call, SCM datum, uint32_t *index) {
  if (!scm_is_unsigned_integer(datum, 0, UINT32_MAX))
    return malformed(call);
  *index = scm_to_uint32(datum);
  return true;
}

static bool import_integer(Call *call, SCM datum, mpz_t integer) {
  if (!scm_is_exact_integer(datum))
    return malformed(call);
  scm_to_mpz(datum, integer);
  return true;
}

static Polynomial import_constant(Call *call, SCM datum) {
  mpz_t integer;
  mpz_init(integer);
  import_integer(call, datum, integer);
  const Polynomial constant = polynomial_constant(integer);
  mpz_clear(integer);
  return constant;
}

// Pops the operands of the instruction and gives its result.
static Polynomial execute(Call *call, SCM instruction, PolynomialVector *stack) {
  Budget *const budget = &call->bank->budget;
  Polynomial result = {0};
  uint32_t number = 0;
  if (!scm_is_pair(instruction) || !import_index(call, SCM_CDR(instruction), &number))
    return import_constant(call, instruction);
  SCM operation = SCM_CAR(instruction);
  if (is_named(operation, "argument")) {
    result = polynomial_variable(number);
  } else if (is_named(operation, "+") && number <= stack->count) {
    Summation summation = {0};
    for (; number; number--)
      summation_add(budget, &summation, VECTOR_POP(stack));
    result = summation_finish(budget, &summation);
  } else if (is_named(operation, "*") && number <= stack->count) {
    polynomial_add_monomial(&result, 1, NULL, 0);
    for (; number; number--) {
      polynomial_multiply(budget, &result, &VECTOR_LAST(stack));
      polynomial_release(&stack->items[--stack->count]);
    }
  } else if (is_named(operation, "expt") && stack->count) {
    result = polynomial_power(budget, &VECTOR_LAST(stack), number);
    polynomial_release(&stack->items[--stack->count]);
  } else {
    malformed(call);
  }
  return result;
}

static bool import_polynomial(Call *call, SCM instructions, Polynomial *polynomial) {
  PolynomialVector stack = {0};
  for (; scm_is_pair(instructions) && call_ok(call); instructions = SCM_CDR(instructions)) {
    const Polynomial result = execute(call, SCM_CAR(instructions), &stack);
    VECTOR_PUSH(&stack, result);
  }
  if (stack.count == 1)
    *polynomial = VECTOR_POP(&stack);
  else
    malformed(call);
  VECTOR_EACH (i, &stack)
    polynomial_release(&stack.items[i]);
  VECTOR_RELEASE(&stack);
  return call_ok(call);
}

static bool import_status(Call *call, SCM status, OrderSymbol *symbol) {
  symbol->multiset = is_named(status, "multiset");
  if (!symbol->multiset && scm_ilength(status) < 0)
    return malformed(call);
  for (uint32_t argument = 0; scm_is_pair(status) && import_index(call, SCM_CAR(status), &argument);
       status = SCM_CDR(status))
    VECTOR_PUSH(&symbol->permutation, argument);
  return call_ok(call);
}

// A symbol has had its entry when its rank is no longer zero.
static bool import_entry(Call *call, SCM entry, uint32_t rank, Order *order) {
  const long length = scm_ilength(entry);
  uint32_t arity = 0;
  if (length < 3 || !import_index(call, scm_cadr(entry), &arity))
    return malformed(call);
  const Symbol number = import_symbol(call, SCM_CAR(entry));
  if (number == NOT_FOUND)
    return false;
  OrderSymbol *const symbol = &order->symbols.items[number];
  const char *const name = symbol_name(&call->bank->signature, number);
  if (symbol->rank)
    return fail(&call->error, INPUT_ERROR, "the order lists %s twice", name);
  if (arity != symbol->arity)
    return fail(&call->error, INPUT_ERROR,
                "the arity of %s is %u in the order but %u in the problem", name, arity,
                symbol->arity);
  symbol->rank = rank;
  if (order->kind == POLYNOMIAL_ORDER)
    return import_polynomial(call, scm_cddr(entry), &symbol->interpretation);
  return length == 4 ? import_integer(call, scm_caddr(entry), symbol->weight) &&
                           import_status(call, scm_cadddr(entry), symbol)
                     : malformed(call);
}

static void fill_in(Budget *budget, const Order *order, OrderSymbol *symbol) {
  mpz_set(symbol->weight, order->least);
  Summation summation = {0};
  summation_add(budget, &summation, polynomial_constant(order->least));
  for (uint32_t i = 0; i < symbol->arity && budget_left(budget); i++)
    summation_add(budget, &summation, polynomial_variable(i));
  symbol->interpretation = summation_finish(budget, &summation);
}

// The fewer numbers the carrier has, the more the order orients.
static void choose_least(Order *order) {
  mpz_set_ui(order->least, 1);
  bool first = true;
  VECTOR_EACH (i, &order->symbols) {
    const OrderSymbol *const symbol = &order->symbols.items[i];
    if (symbol->arity || !symbol->rank)
      continue;
    const Monomial *const value = symbol->interpretation.items;
    if (!symbol->interpretation.count || mpz_sgn(value->coefficient) < 0)
      mpz_set_ui(order->least, 0);
    else if (first || mpz_cmp(value->coefficient, order->least) < 0)
      mpz_set(order->least, value->coefficient);
    first = false;
  }
}

static bool import_kind(Call *call, SCM name, OrderKind *kind) {
  for (*kind = POLYNOMIAL_ORDER; *kind != LEXICOGRAPHIC_ORDER; ++*kind)
    if (is_named(name, order_kind_name(*kind)))
      return true;
  return malformed(call);
}

// Never null; the call tells whether it is complete.
static Order *import_component(Call *call, SCM component) {
  Order *const order = order_new(POLYNOMIAL_ORDER, &call->bank->signature);
  const long length = scm_ilength(component);
  if (!import_kind(call, length >= 2 ? SCM_CAR(component) : SCM_BOOL_F, &order->kind))
    return order;
  SCM entries = scm_cddr(component);
  for (uint32_t rank = (uint32_t)length - 2;
       rank && import_entry(call, scm_car(entries), rank, order); rank--)
    entries = SCM_CDR(entries);
  if (order->kind == POLYNOMIAL_ORDER && scm_is_false(scm_cadr(component)))
    choose_least(order);
  else
    import_integer(call, scm_cadr(component), order->least);
  VECTOR_EACH (i, &order->symbols)
    if (!order->symbols.items[i].rank && call_ok(call))
      fill_in(&call->bank->budget, order, &order->symbols.items[i]);
  return order;
}

Order *import_order(Call *call, SCM description) {
  const long length = scm_ilength(description);
  if (length < 1 || !call_ok(call)) {
    malformed(call);
    return NULL;
  }
  Order *order = NULL;
  if (length == 1) {
    order = import_component(call, SCM_CAR(description));
  } else {
    order = order_new(LEXICOGRAPHIC_ORDER, &call->bank->signature);
    for (; scm_is_pair(description) && call_ok(call); description = SCM_CDR(description))
      VECTOR_PUSH(&order->components, import_component(call, SCM_CAR(description)));
  }
  if (call_ok(call) && order_validate(order, call->theory, &call->error))
    return order;
  order_free(order);
  return NULL;
}

static SCM export_integer(const mpz_t integer) {
  mpz_t copy;
  mpz_init_set(copy, integer);
  SCM number = scm_from_mpz(copy);
  mpz_clear(copy);
  return number;
}

static SCM prepend(const char *operation, size_t number, SCM instructions) {
  return scm_acons(scm_from_utf8_symbol(operation), scm_from_size_t(number), instructions);
}

static SCM export_instructions(const Polynomial *polynomial) {
  SCM instructions = prepend("+", polynomial->count, SCM_EOL);
  VECTOR_EACH (i, polynomial) {
    const Monomial *const monomial = &polynomial->items[i];
    instructions = prepend("*", (size_t)monomial->power_count + 1, instructions);
    for (uint32_t j = 0; j < monomial->power_count; j++) {
      const Power power = monomial_powers(monomial)[j];
      instructions =
          prepend("argument", power.variable, prepend("expt", power.exponent, instructions));
    }
    instructions = scm_cons(export_integer(monomial->coefficient), instructions);
  }
  return instructions;
}

static SCM export_status(const OrderSymbol *symbol) {
  if (symbol->multiset)
    return scm_from_utf8_symbol("multiset");
  SCM status = SCM_EOL;
  for (size_t place = symbol->permutation.count; place-- > 0;)
    status = scm_cons(scm_from_uint32(symbol->permutation.items[place]), status);
  return status;
}

static SCM export_component(Call *call, const Order *order) {
  IndexVector precedence = {0};
  order_precedence(order, &precedence);
  SCM entries = SCM_EOL;
  while (precedence.count) {
    const Symbol number = (Symbol)VECTOR_POP(&precedence);
    const OrderSymbol *const symbol = order_symbol(order, number);
    SCM details = order->kind == POLYNOMIAL_ORDER
                      ? export_instructions(&symbol->interpretation)
                      : scm_list_2(export_integer(symbol->weight), export_status(symbol));
    entries = scm_acons(export_symbol(call, number),
                        scm_cons(scm_from_uint32(symbol->arity), details), entries);
  }
  VECTOR_RELEASE(&precedence);
  return scm_cons2(scm_from_utf8_symbol(order_kind_name(order->kind)), export_integer(order->least),
                   entries);
}

SCM export_order(Call *call, const Order *order) {
  SCM description = SCM_EOL;
  for (size_t i = component_count(order); i-- > 0;)
    description = scm_cons(export_component(call, order_component(order, i)), description);
  return description;
}

// Gives (description . text), with the polynomials multiplied out.
static SCM check_order(SCM budget, SCM language, SCM description) {
  Call call;
  call_begin(&call, budget, language);
  Order *const order = import_order(&call, description);
  SCM result = SCM_BOOL_F;
  if (order) {
    Text text = {0};
    order_print(order, &call.bank->signature, &text);
    result = scm_cons(export_order(&call, order), export_text(&text));
    VECTOR_RELEASE(&text);
  }
  order_free(order);
  return call_end(&call, result);
}

// Gives the symbol > or >=, or #f.
static SCM compare(SCM budget, SCM language, SCM description, SCM left, SCM right) {
  Call call;
  call_begin(&call, budget, language);
  Order *const order = import_order(&call, description);
  const Term *const s = import_sexp(&call, left);
  const Term *const t = import_sexp(&call, right);
  const Comparison comparison = order && s && t ? order_compare(order, call.bank, s, t) : UNRELATED;
  order_free(order);
  return call_end(&call, comparison == UNRELATED
                             ? SCM_BOOL_F
                             : scm_from_utf8_symbol(comparison == GREATER ? ">" : ">="));
}

// A list of (coefficient (variable . exponent) ...).
static SCM export_monomials(Call *call, const Polynomial *polynomial) {
  SCM monomials = SCM_EOL;
  for (size_t i = polynomial->count; i-- > 0 && call_ok(call);) {
    const Monomial *const monomial = &polynomial->items[i];
    SCM powers = SCM_EOL;
    for (uint32_t j = monomial->power_count; j-- > 0;) {
      const Power power = monomial_powers(monomial)[j];
      powers = scm_acons(export_symbol(call, -1 - (Symbol)power.variable),
                         scm_from_uint32(power.exponent), powers);
    }
    monomials = scm_acons(export_integer(monomial->coefficient), powers, monomials);
  }
  return monomials;
}

// The assignment is a list of (variable . integer).
static SCM interpret(SCM budget, SCM language, SCM description, SCM sexp, SCM assignment) {
  Call call;
  call_begin(&call, budget, language);
  Order *const order = import_order(&call, description);
  const Term *const term = import_sexp(&call, sexp);
  Evaluator evaluator = {.order = order, .bank = call.bank, .unshifted = true};
  for (; scm_is_pair(assignment); assignment = SCM_CDR(assignment)) {
    const Term *const variable = import_term(&call, scm_caar(assignment));
    if (variable)
      evaluator_assign(&evaluator, variable, import_constant(&call, scm_cdar(assignment)));
  }
  const Polynomial value = call_ok(&call) ? evaluator_value(&evaluator, term) : (Polynomial){0};
  SCM monomials = export_monomials(&call, &value);
  evaluator_release(&evaluator);
  order_free(order);
  return call_end(&call, monomials);
}

DEFINE_TOPIC(order, PRIMITIVE("%check-order", 3, check_order), PRIMITIVE("%compare", 5, compare),
             PRIMITIVE("%interpret", 5, interpret))
