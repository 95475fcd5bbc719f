// The terms are first unified as if infinite trees were allowed. Solving the bindings for their
// variables then fails on a cycle, which is the occurs check.
#include "term/unification.h"

static const Term *dereference(const Substitution *bindings, const Term *term) {
  while (is_variable(term) && bindings->items[variable_of(term)])
    term = bindings->items[variable_of(term)];
  return term;
}

static bool decompose(Bank *bank, Pair problem, Substitution *bindings) {
  Pair storage[32];
  PairVector goals = VECTOR_IN(storage);
  VECTOR_PUSH(&goals, problem);
  // Cyclic or heavily shared bindings repeat goals. Short problems end before that matters.
  Table met = {0};
  bool clash = false;
  for (size_t round = 0; !clash && goals.count; round++) {
    const Pair goal = VECTOR_POP(&goals);
    const Term *const left = dereference(bindings, goal.left);
    const Term *const right = dereference(bindings, goal.right);
    if (left == right)
      continue;
    if (is_variable(left))
      bindings->items[variable_of(left)] = right;
    else if (is_variable(right))
      bindings->items[variable_of(right)] = left;
    else if (left->symbol != right->symbol || left->arity != right->arity ||
             !(left->variable_limit || right->variable_limit) || !budget_spend(&bank->budget, 1))
      clash = true;
    else if (round < WORTH_REMEMBERING || table_add(&met, pair_key(left->id, right->id)))
      for (uint32_t i = left->arity; i-- > 0;)
        VECTOR_PUSH(&goals, (Pair){left->arguments[i], right->arguments[i]});
  }
  table_release(&met);
  VECTOR_RELEASE(&goals);
  return !clash;
}

typedef enum { UNVISITED, OPEN, SOLVED } Progress;

// Depth first over the variables: a binding is solved after those of the variables in it.
static bool solve(Bank *bank, Substitution *bindings) {
  Progress progress_storage[64];
  uint32_t stack_storage[64];
  uint32_t inner_storage[32];
  VECTOR(Progress) progress = VECTOR_IN(progress_storage);
  IndexVector stack = VECTOR_IN(stack_storage);
  IndexVector inner = VECTOR_IN(inner_storage);
  VECTOR_EXTEND(&progress, bindings->count);
  for (uint32_t variable = 0; variable < bindings->count; variable++)
    VECTOR_PUSH(&stack, variable);

  bool cyclic = false;
  while (!cyclic && stack.count) {
    const uint32_t variable = VECTOR_LAST(&stack);
    const Term *const image = bindings->items[variable];
    if (image && progress.items[variable] == UNVISITED) {
      progress.items[variable] = OPEN;
      inner.count = 0;
      term_variables(image, &inner);
      VECTOR_EACH (i, &inner) {
        cyclic = cyclic || progress.items[inner.items[i]] == OPEN;
        VECTOR_PUSH(&stack, inner.items[i]);
      }
      continue;
    }
    if (progress.items[variable] == OPEN)
      bindings->items[variable] = term_substitute(bank, image, bindings, term_make);
    progress.items[variable] = SOLVED;
    stack.count--;
  }
  VECTOR_RELEASE(&progress);
  VECTOR_RELEASE(&stack);
  VECTOR_RELEASE(&inner);
  return !cyclic;
}

bool term_unify(Bank *bank, const Term *left, const Term *right, Substitution *unifier) {
  const Pair problem = {left, right};
  substitution_reset(unifier, pair_variable_limit(problem));
  return decompose(bank, problem, unifier) && solve(bank, unifier);
}
