// Runs the recursive definition of an order on an explicit stack, deciding each pair once.
//
// A definition is written as stages. A stage looks at the pair s, t in hand, fills two lists of
// terms, and asks the one kind of question that all the definitions need: is every lower term
// below some upper term? It names the stages that go on after a yes and after a no.
//
// All terms are in the form that `descent_make` builds, so equivalent ones are identical.
#ifndef SCARP_ORDER_DESCENT_H
#define SCARP_ORDER_DESCENT_H

#include "order/interpretation.h"

typedef struct Descent Descent;

// Ends by calling one of the `ask` functions, `conclude`, or another stage. s and t differ.
typedef void Stage(Descent *descent, const Term *s, const Term *t);

typedef struct {
  Pair pair;
  Stage *if_yes, *if_no;
  bool or_equal;
  size_t upper, lower, end; // where the question's two lists lie in `terms`
  size_t candidate, misses; // the upper term to try on the last lower one, and how many failed it
} Goal;

struct Descent {
  const Order *order;
  Bank *bank;
  Evaluator weights;
  TermVector upper, lower; // the question being put together; empty when a stage is entered

  VECTOR(Goal) goals;
  TermVector terms;
  Table verdicts;
};

Comparison descent_compare(const Order *order, Bank *bank, Pair pair, Stage *start);

// The symbol applied to the arguments, flattened and sorted as far as the order ignores that.
const Term *descent_make(Descent *descent, Symbol symbol, const Term *const *arguments,
                         size_t count);

void conclude(Descent *descent, bool greater);
Stage holds, fails;

// Is every lower term smaller than some upper term?
void ask_greater(Descent *descent, Stage *if_yes, Stage *if_no);
// Is every lower term smaller than or equivalent to some upper term?
void ask_at_least(Descent *descent, Stage *if_yes, Stage *if_no);
// Is upper >mul lower? The lists must share no term.
void ask_multiset(Descent *descent, Stage *if_yes, Stage *if_no);

// Kinds of argument, by how the root compares with the symbol above it.
enum { BIG = 1, SMALL = 2, VARIABLE = 4, EVERY_KIND = 7 };

unsigned argument_kind(const Order *order, Symbol parent, const Term *argument);

// For terms with the same root and sorted arguments. Of the arguments that they do not share,
// makes those of the given kinds the upper (from s) and the lower terms (from t).
void take_unshared(Descent *descent, Pair pair, unsigned upper_kinds, unsigned lower_kinds);

typedef enum { LEXICOGRAPHIC_STATUS, MULTISET_STATUS, AC_STATUS } Status;

Status symbol_status(const Order *order, const Bank *bank, Symbol symbol);

// Under lexicographic status: the argument that is compared in the given place, and the first
// place at which two different terms with the same root differ.
const Term *argument_in_place(const Order *order, const Term *term, uint32_t place);
uint32_t first_difference(const Order *order, const Term *s, const Term *t);

#endif
