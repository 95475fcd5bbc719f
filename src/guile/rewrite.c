// Primitives of (scarp rewrite).
#include "guile/rewrite.h"

#include "rewrite/normal_form.h"
#include "term/print.h"

// Terms made for earlier queries are freed once there are this many.
enum { MOST_STALE_TERMS = 1 << 16 };

struct System {
  Theory *theory;
  PairVector rules;
  RuleSet *set;
  size_t own_terms;
};

static Theory *system_theory(void *system) {
  return ((System *)system)->theory;
}

static size_t system_bytes(const void *system) {
  return 2 * bank_bytes(((const System *)system)->theory->bank);
}

static void system_release(void *object) {
  System *const system = object;
  rule_set_free(system->set);
  VECTOR_RELEASE(&system->rules);
  theory_free(system->theory);
  free(system);
}

const HandleType system_type = {"rewrite system", system_theory, system_bytes, system_release};

static void compile(System *system, Relation relation) {
  system->set = rule_set_of(system->theory->bank, relation, &system->rules);
  system->own_terms = system->theory->bank->terms.count;
}

System *call_begin_on_system(Call *call, SCM budget, SCM handle) {
  System *const system = call_begin_on(call, budget, &system_type, handle);
  if (call->bank->terms.count < 2 * system->own_terms + MOST_STALE_TERMS)
    return system;
  Table copies = {0};
  system->theory = theory_copy(call->theory, &copies);
  VECTOR_EACH (i, &system->rules)
    system->rules.items[i] = pair_copy(system->theory->bank, system->rules.items[i], &copies);
  table_release(&copies);
  const Relation relation = system->set->rewriter.relation;
  rule_set_free(system->set);
  compile(system, relation);
  system->theory->bank->budget = call->bank->budget;
  theory_free(call->theory);
  call->theory = system->theory;
  call->bank = system->theory->bank;
  return system;
}

const Term *system_normalize(System *system, const Term *term) {
  return binary_normal_form(system->set, term);
}

Relation import_relation(SCM symbol) {
  return (Relation)import_choice(symbol, (const char *[]){"R", "R,AC", "R/AC", NULL});
}

bool check_relation(Call *call, Relation relation) {
  return relation == PLAIN || theory_is_ac(call->theory) ||
         fail(&call->error, INPUT_ERROR,
              "rewriting modulo the theory needs a theory of AC and C symbols only");
}

SCM export_any_term(Call *call, const Term *term) {
  return export_term(call, binary_form(call->bank, term));
}

SCM export_any_pair(Call *call, Pair pair) {
  return export_pair(call, binary_pair(call->bank, pair));
}

SCM export_rewrite_sequence(Call *call, RuleSet *set, const Term *term) {
  SCM steps = SCM_EOL;
  RewriteStep step = {.reduct = working_form(&set->rewriter, term)};
  while ((step = innermost_step(set, step.reduct, NO_ID)).reduct) {
    SCM rule = export_any_pair(call, rule_set_find(set, step.rule)->sides);
    steps = scm_cons(scm_cons(rule, export_any_term(call, step.reduct)), steps);
  }
  return scm_reverse_x(steps, SCM_EOL);
}

static void check_rule(Call *call, Pair rule) {
  if (is_rewrite_rule(rule))
    return;
  Text shown = {0};
  pair_print(call->bank, rule, "->", &shown);
  fail(&call->error, INPUT_ERROR, "%s is no rewrite rule: %s", text_string(&shown),
       is_variable(rule.left) ? "its left side is a variable"
                              : "its right side has a variable that the left side lacks");
  VECTOR_RELEASE(&shown);
}

static SCM make_system(SCM budget, SCM language, SCM rules, SCM relation_name) {
  const Relation relation = import_relation(relation_name);
  Call call;
  call_begin(&call, budget, language);
  PairVector pairs = {0};
  import_pairs(&call, rules, &pairs);
  VECTOR_EACH (i, &pairs)
    check_rule(&call, pairs.items[i]);
  if (!check_relation(&call, relation) || !call_ok(&call)) {
    VECTOR_RELEASE(&pairs);
    return call_end(&call, SCM_BOOL_F);
  }
  System *const system = NEW(System);
  *system = (System){.theory = call.theory, .rules = pairs};
  compile(system, relation);
  return call_end(&call, call_adopt(&call, &system_type, system));
}

static SCM normalize(SCM budget, SCM handle, SCM sexp) {
  Call call;
  System *const system = call_begin_on_system(&call, budget, handle);
  const Term *const term = import_sexp(&call, sexp);
  return call_end(&call, term ? export_term(&call, system_normalize(system, term)) : SCM_BOOL_F);
}

static SCM joins(SCM budget, SCM handle, SCM left, SCM right) {
  Call call;
  System *const system = call_begin_on_system(&call, budget, handle);
  const Term *s = import_sexp(&call, left);
  const Term *t = import_sexp(&call, right);
  if (!s || !t)
    return call_end(&call, SCM_BOOL_F);
  s = system_normalize(system, s);
  t = system_normalize(system, t);
  return call_end(&call, export_answer(theory_equivalent(call.theory, s, t)));
}

static SCM rewrite_sequence(SCM budget, SCM handle, SCM sexp) {
  Call call;
  System *const system = call_begin_on_system(&call, budget, handle);
  const Term *const term = import_sexp(&call, sexp);
  return call_end(&call, term ? export_rewrite_sequence(&call, system->set, term) : SCM_BOOL_F);
}

DEFINE_TOPIC(rewrite, PRIMITIVE("%make-system", 4, make_system),
             PRIMITIVE("%normalize", 3, normalize), PRIMITIVE("%joins", 4, joins),
             PRIMITIVE("%rewrite-sequence", 3, rewrite_sequence))
