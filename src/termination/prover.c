#include "termination/prover.h"

#include "termination/loop.h"
#include "termination/order_search.h"
#include "termination/removal_search.h"

// Outcomes of the rules that were asked about; any other number is the effort that failed.
enum { IN_CONSTRAINTS = -1, LOOPS = -2 };

typedef struct {
  OrderSearch search;
  size_t hopeless_from; // it failed on this many rules of C, so would on more; else zero
} Attempt;

struct Prover {
  const Theory *theory;
  unsigned methods;
  Symbol symbol_count; // for which the proof and the encodings were made
  PairVector constraints;
  Proof proof;
  bool by_one_order; // whether the proof is a single order that orients all of C
  Table outcomes;    // by rule
  Attempt attempts[HIGHEST_EFFORT][ORDER_METHODS];
  unsigned favourite; // the method that found the latest order
};

Prover *prover_new(const Theory *theory, unsigned methods) {
  Prover *const prover = NEW(Prover);
  prover->theory = theory;
  prover->methods = methods;
  prover->symbol_count = symbol_count(&theory->bank->signature);
  return prover;
}

static uint64_t key_of(Pair rule) {
  return pair_key(rule.left->id, rule.right->id);
}

Prover *prover_copy(const Prover *prover, const Theory *target, Table *copies) {
  Prover *const copy = prover_new(target, prover->methods);
  copy->symbol_count = prover->symbol_count;
  copy->by_one_order = prover->by_one_order;
  copy->favourite = prover->favourite;
  VECTOR_EACH (i, &prover->constraints) {
    const Pair rule = pair_copy(target->bank, prover->constraints.items[i], copies);
    VECTOR_PUSH(&copy->constraints, rule);
    table_at(&copy->outcomes, key_of(rule))->number = IN_CONSTRAINTS;
  }
  VECTOR_EACH (i, &prover->proof)
    VECTOR_PUSH(&copy->proof, reduction_pair_copy(prover->proof.items[i]));
  for (unsigned effort = 0; effort < HIGHEST_EFFORT; effort++)
    for (unsigned method = 0; method < ORDER_METHODS; method++)
      copy->attempts[effort][method].hopeless_from = prover->attempts[effort][method].hopeless_from;
  return copy;
}

static void forget_searches(Prover *prover) {
  proof_release(&prover->proof);
  prover->by_one_order = false;
  for (unsigned effort = 0; effort < HIGHEST_EFFORT; effort++)
    for (unsigned method = 0; method < ORDER_METHODS; method++)
      order_search_release(&prover->attempts[effort][method].search);
}

void prover_free(Prover *prover) {
  forget_searches(prover);
  VECTOR_RELEASE(&prover->constraints);
  table_release(&prover->outcomes);
  free(prover);
}

const PairVector *prover_constraints(const Prover *prover) {
  return &prover->constraints;
}

static void follow_signature(Prover *prover) {
  if (prover->symbol_count != symbol_count(&prover->theory->bank->signature))
    forget_searches(prover);
  prover->symbol_count = symbol_count(&prover->theory->bank->signature);
}

void prover_truncate(Prover *prover, size_t count) {
  if (count >= prover->constraints.count)
    return;
  prover->constraints.count = count;
  table_release(&prover->outcomes);
  VECTOR_EACH (i, &prover->constraints)
    table_at(&prover->outcomes, key_of(prover->constraints.items[i]))->number = IN_CONSTRAINTS;
  for (unsigned effort = 0; effort < HIGHEST_EFFORT; effort++)
    for (unsigned method = 0; method < ORDER_METHODS; method++) {
      Attempt *const attempt = &prover->attempts[effort][method];
      order_search_truncate(&attempt->search, count);
      if (attempt->hopeless_from > count)
        attempt->hopeless_from = 0;
    }
}

// Whether the first item of the proof removes all of C, and the rule too.
static bool first_item_orients(Prover *prover, Pair rule) {
  const Theory *const theory = prover->theory;
  ReductionPair *const first = prover->proof.count ? prover->proof.items[0] : NULL;
  return prover->by_one_order && reduction_pair_is_valid(first, theory) &&
         reduction_pair_compare(first, theory->bank, rule, false) == GREATER;
}

static bool find_order(Prover *prover, unsigned effort, unsigned *failed) {
  for (unsigned i = 0; i < ORDER_METHODS; i++) {
    const unsigned method = i == 0 ? prover->favourite : i - (i <= prover->favourite);
    Attempt *const attempt = &prover->attempts[effort - 1][method];
    if (!(prover->methods >> method & 1) || attempt->hopeless_from)
      continue;
    ReductionPair *const order =
        order_search_find(&attempt->search, prover->theory, order_shape(method, effort),
                          limits_at(effort), &prover->constraints);
    if (order) {
      proof_truncate(&prover->proof, 0);
      VECTOR_PUSH(&prover->proof, order);
      prover->by_one_order = true;
      prover->favourite = method;
      return true;
    }
    *failed |= 1U << method;
  }
  return false;
}

static bool extend_proof(Prover *prover, unsigned effort) {
  const size_t items = prover->proof.count;
  if (!(prover->methods & METHOD_DEPENDENCY_PAIRS))
    return false;
  const bool proved =
      effort ? proof_search(&prover->proof, prover->theory, &prover->constraints, effort)
             : !prover->by_one_order &&
                   proof_check(&prover->proof, prover->theory, &prover->constraints, NULL, NULL);
  if (proved)
    prover->by_one_order = false;
  else
    proof_truncate(&prover->proof, items);
  return proved;
}

// For C with the new rule at its end.
static Answer search_for_proof(Prover *prover, unsigned effort) {
  if (extend_proof(prover, 0))
    return YES;
  if (!effort)
    return MAYBE;
  const size_t count = prover->constraints.count;
  if (find_loop(prover->theory, &prover->constraints, count - 1, limits_at(effort)->loop_steps,
                NULL))
    return NO;
  unsigned failed = 0;
  if (!find_order(prover, effort, &failed) && !extend_proof(prover, effort))
    return MAYBE;
  for (unsigned method = 0; method < ORDER_METHODS; method++)
    if (failed >> method & 1)
      prover->attempts[effort - 1][method].hopeless_from = count;
  return YES;
}

Answer prover_extend(Prover *prover, Pair rule, unsigned effort) {
  follow_signature(prover);
  effort = effort < HIGHEST_EFFORT ? effort : HIGHEST_EFFORT;
  const TableValue *const known = table_find(&prover->outcomes, key_of(rule));
  if (known && known->number < 0)
    return known->number == IN_CONSTRAINTS ? YES : NO;
  const TableValue *const reverse = table_find(&prover->outcomes, key_of(pair_reversed(rule)));
  if ((reverse && reverse->number == IN_CONSTRAINTS) || !is_rewrite_rule(rule))
    return NO;
  const bool failed_before = known && known->number >= effort;
  VECTOR_PUSH(&prover->constraints, rule);
  const Answer answer = first_item_orients(prover, rule) ? YES
                        : failed_before                  ? MAYBE
                                                         : search_for_proof(prover, effort);
  prover->constraints.count -= answer != YES;
  if (answer != MAYBE)
    table_at(&prover->outcomes, key_of(rule))->number = answer == YES ? IN_CONSTRAINTS : LOOPS;
  else if (effort && !failed_before && budget_left(&prover->theory->bank->budget))
    table_at(&prover->outcomes, key_of(rule))->number = effort;
  return answer;
}

// Looks for a proof of the rules from scratch, at growing effort.
static Answer prove(const Theory *theory, const PairVector *rules, unsigned methods,
                    unsigned highest_effort, Text *text) {
  if (find_loop(theory, rules, 0, limits_at(1)->loop_steps, text))
    return NO;
  Prover *const prover = prover_new(theory, methods);
  VECTOR_EACH (i, rules)
    VECTOR_PUSH(&prover->constraints, rules->items[i]);
  Answer answer = rules->count ? MAYBE : YES;
  for (unsigned effort = 1; effort <= highest_effort && answer == MAYBE; effort++) {
    if (effort > 1 && find_loop(theory, rules, 0, limits_at(effort)->loop_steps, text))
      answer = NO;
    else if ((methods & METHOD_DEPENDENCY_PAIRS &&
              proof_search(&prover->proof, theory, rules, effort)) ||
             find_order(prover, effort, &(unsigned){0}))
      answer = YES;
  }
  if (answer == YES || (answer == MAYBE && methods & METHOD_DEPENDENCY_PAIRS))
    answer = proof_check(&prover->proof, theory, rules, NULL, text) ? YES : MAYBE;
  else if (answer == MAYBE && text)
    text_append(text, "No order was found under which all rules decrease.\n");
  prover_free(prover);
  return answer;
}

Answer prove_termination(const Theory *theory, const PairVector *rules, unsigned methods,
                         Text *explanation) {
  return prove(theory, rules, methods, HIGHEST_EFFORT, explanation);
}

// Whether the proof of C, mended at the given effort, serves for the rules.
static bool mend_proof(Prover *prover, const PairVector *rules, unsigned effort, Text *text) {
  Proof proof = {0};
  VECTOR_EACH (i, &prover->proof)
    VECTOR_PUSH(&proof, reduction_pair_copy(prover->proof.items[i]));
  const bool proved = proof_search(&proof, prover->theory, rules, effort) &&
                      proof_check(&proof, prover->theory, rules, NULL, text);
  proof_release(&proof);
  return proved;
}

bool prover_certify(Prover *prover, const PairVector *rules, Text *proof) {
  follow_signature(prover);
  PairVector all = {0};
  VECTOR_EACH (i, &prover->constraints)
    VECTOR_PUSH(&all, prover->constraints.items[i]);
  VECTOR_EACH (i, rules)
    VECTOR_PUSH(&all, rules->items[i]);
  const size_t length = proof ? proof->count : 0;
  Answer answer = mend_proof(prover, rules, 0, proof) ? YES : MAYBE;
  for (unsigned effort = 1; effort <= MAXIMAL_EFFORT && answer == MAYBE; effort++) {
    answer = mend_proof(prover, rules, effort, proof)
                 ? YES
                 : prove(prover->theory, rules, ALL_METHODS, effort, proof);
    if (answer != YES && proof)
      proof->count = length;
    if (answer == MAYBE && mend_proof(prover, &all, effort, proof))
      answer = YES;
  }
  VECTOR_RELEASE(&all);
  return answer == YES;
}
