// The conditions under which the data of an order make it a B-compatible reduction order.
#include "order/interpretation.h"
#include "order/status.h"
#include "term/print.h"

typedef struct {
  const Order *order;
  Bank *bank;
  Error *error;
} Validation;

static const char *name_of(const Validation *validation, Symbol symbol) {
  return symbol_name(&validation->bank->signature, symbol);
}

static bool has_negative_coefficient(const Polynomial *polynomial) {
  return polynomial_compare(polynomial, &(Polynomial){0}) == UNRELATED;
}

// The first argument with no monomial to itself, or `arity` if there is none.
static uint32_t first_ignored_argument(const Polynomial *polynomial, uint32_t arity) {
  bool *const counts = NEW_ARRAY(bool, (size_t)arity + 1);
  VECTOR_EACH (i, polynomial)
    if (polynomial->items[i].power_count == 1)
      counts[polynomial->items[i].single.variable] = true;
  uint32_t argument = 0;
  while (counts[argument])
    argument++;
  free(counts);
  return argument;
}

// `shifted` is the interpretation with x + least in the place of each argument x.
static bool check_shifted(const Validation *validation, Symbol symbol, Polynomial shifted) {
  const Order *const order = validation->order;
  const uint32_t arity = order_symbol(order, symbol)->arity;
  const char *const name = name_of(validation, symbol);
  const bool has_constant = shifted.count && VECTOR_LAST(&shifted).degree == 0;
  const bool in_carrier = has_constant
                              ? mpz_cmp(VECTOR_LAST(&shifted).coefficient, order->least) >= 0
                              : mpz_sgn(order->least) == 0;
  const uint32_t ignored = first_ignored_argument(&shifted, arity);
  Text least = {0};
  integer_print(order->least, &least);
  bool valid = true;
  if (!in_carrier)
    valid = fail(validation->error, INPUT_ERROR,
                 "the interpretation of %s leaves the carrier, the numbers from %s on", name,
                 text_string(&least));
  else if (has_negative_coefficient(&shifted))
    valid = fail(validation->error, INPUT_ERROR,
                 "the interpretation of %s is not evidently monotone: it keeps a negative "
                 "coefficient when its arguments are counted from %s",
                 name, text_string(&least));
  else if (ignored < arity)
    valid = fail(validation->error, INPUT_ERROR,
                 "the interpretation of %s is not strictly monotone in argument %u on the numbers "
                 "from %s on",
                 name, ignored + 1, text_string(&least));
  VECTOR_RELEASE(&least);
  return valid;
}

static bool check_interpretation(const Validation *validation, Symbol symbol) {
  const OrderSymbol *const entry = order_symbol(validation->order, symbol);
  VECTOR_EACH (i, &entry->interpretation) {
    const Monomial *const monomial = &entry->interpretation.items[i];
    if (monomial->degree &&
        monomial_powers(monomial)[monomial->power_count - 1].variable >= entry->arity)
      return fail(validation->error, INPUT_ERROR,
                  "the interpretation of %s has more variables than the symbol has arguments",
                  name_of(validation, symbol));
  }
  Bank *const bank = validation->bank;
  Evaluator evaluator = {.order = validation->order, .bank = bank};
  PolynomialVector arguments = {0};
  for (uint32_t i = 0; i < entry->arity; i++)
    VECTOR_PUSH(&arguments, evaluator_value(&evaluator, term_variable(bank, i)));
  Polynomial shifted = polynomial_compose(&bank->budget, &entry->interpretation, arguments.items);
  const bool valid = budget_left(&bank->budget) && check_shifted(validation, symbol, shifted);
  polynomial_release(&shifted);
  VECTOR_RELEASE(&arguments);
  evaluator_release(&evaluator);
  return valid;
}

static bool check_weight(const Validation *validation, Symbol symbol) {
  const Order *const order = validation->order;
  const OrderSymbol *const entry = order_symbol(order, symbol);
  const char *const name = name_of(validation, symbol);
  if (mpz_sgn(entry->weight) < 0)
    return fail(validation->error, INPUT_ERROR, "the weight of %s is negative", name);
  if (entry->arity == 0 && mpz_cmp(entry->weight, order->least) < 0)
    return fail(validation->error, INPUT_ERROR, "the constant %s weighs less than a variable",
                name);
  if (entry->arity == 1 && mpz_sgn(entry->weight) == 0)
    VECTOR_EACH (other, &order->symbols)
      if (order_precedes(order, (Symbol)other, symbol))
        return fail(validation->error, INPUT_ERROR,
                    "%s is unary and weighs 0, so it must be first in the precedence, before %s",
                    name, name_of(validation, (Symbol)other));
  return true;
}

static bool check_status(const Validation *validation, Symbol symbol) {
  const OrderSymbol *const entry = order_symbol(validation->order, symbol);
  if (!entry->permutation.count)
    return true;
  Table seen = {0};
  VECTOR_EACH (i, &entry->permutation)
    if (entry->permutation.items[i] < entry->arity)
      table_add(&seen, entry->permutation.items[i]);
  const bool valid = seen.count == entry->arity && entry->permutation.count == entry->arity;
  table_release(&seen);
  return valid || fail(validation->error, INPUT_ERROR,
                       "the status of %s must name each of its %u arguments once",
                       name_of(validation, symbol), entry->arity);
}

static bool check_symbol(const Validation *validation, Symbol symbol) {
  const OrderKind kind = validation->order->kind;
  if (symbol_laws(&validation->bank->signature, symbol) != FREE &&
      order_symbol(validation->order, symbol)->arity == 1)
    return fail(validation->error, INPUT_ERROR, "%s must keep both of its arguments or none",
                name_of(validation, symbol));
  if (kind == POLYNOMIAL_ORDER)
    return check_interpretation(validation, symbol);
  return check_status(validation, symbol) &&
         (kind == PATH_ORDER || check_weight(validation, symbol));
}

// Appends what the order makes of the sides, if that differs.
static bool sides_are_equivalent(const Validation *validation, Pair axiom, Text *difference) {
  const Order *const order = validation->order;
  Bank *const bank = validation->bank;
  if (order->kind != POLYNOMIAL_ORDER) {
    text_append(difference, "KBO and path orders allow only axioms that rearrange the arguments "
                            "of associative, commutative or multiset symbols");
    return sorted_form(order, bank, axiom.left) == sorted_form(order, bank, axiom.right);
  }
  Evaluator evaluator = {.order = order, .bank = bank, .unshifted = true};
  const Polynomial left = evaluator_value(&evaluator, axiom.left);
  const Polynomial right = evaluator_value(&evaluator, axiom.right);
  const bool equal = polynomial_equal(&left, &right);
  if (!equal) {
    text_append(difference, "its sides give ");
    polynomial_print(&left, pair_variable_limit(axiom), difference);
    text_append(difference, " and ");
    polynomial_print(&right, pair_variable_limit(axiom), difference);
  }
  evaluator_release(&evaluator);
  return equal;
}

static bool check_axiom(const Validation *validation, Pair axiom) {
  Text difference = {0};
  Text shown = {0};
  const bool valid = sides_are_equivalent(validation, axiom, &difference);
  if (!valid)
    pair_print(validation->bank, axiom, "==", &shown);
  if (!valid && budget_left(&validation->bank->budget))
    fail(validation->error, INPUT_ERROR, "the order is not compatible with the axiom %s: %s",
         text_string(&shown), text_string(&difference));
  VECTOR_RELEASE(&difference);
  VECTOR_RELEASE(&shown);
  return valid;
}

static bool is_filtered(const Validation *validation, Symbol symbol) {
  const OrderSymbol *const entry = order_symbol(validation->order, symbol);
  return entry && entry->arity != symbol_arity(&validation->bank->signature, symbol);
}

static bool check_theory(const Validation *validation, const Theory *theory) {
  if (!theory_has_only_laws(theory))
    VECTOR_EACH (symbol, &validation->order->symbols)
      if (is_filtered(validation, (Symbol)symbol))
        return fail(validation->error, INPUT_ERROR,
                    "the arguments of %s cannot be filtered in a theory with custom axioms",
                    name_of(validation, (Symbol)symbol));
  // A law has one symbol, and holds trivially if that keeps no argument.
  VECTOR_EACH (i, &theory->axioms) {
    const Pair axiom = theory->axioms.items[i];
    if (!is_filtered(validation, axiom.left->symbol) && !check_axiom(validation, axiom))
      return false;
  }
  return true;
}

static bool check_component(const Validation *validation, const Theory *theory) {
  const Order *const order = validation->order;
  assert(order->symbols.count <= (size_t)symbol_count(&theory->bank->signature));
  if (order->kind == KNUTH_BENDIX_ORDER && mpz_sgn(order->least) <= 0)
    return fail(validation->error, INPUT_ERROR, "the weight of variables must be positive");
  if (mpz_sgn(order->least) < 0)
    return fail(validation->error, INPUT_ERROR, "the carrier cannot hold negative numbers");
  VECTOR_EACH (symbol, &order->symbols)
    if (!check_symbol(validation, (Symbol)symbol))
      return false;
  return check_theory(validation, theory);
}

bool order_validate(const Order *order, const Theory *theory, Error *error) {
  for (size_t i = 0; i < component_count(order); i++)
    if (!check_component(&(Validation){order_component(order, i), theory->bank, error}, theory))
      return false;
  return budget_left(&theory->bank->budget);
}
