// Terms as polynomials, under a polynomial order or the weights of a KBO.
//
// The carrier is the natural numbers from `least` on. Write [t] for the polynomial of t with
// x + least in the place of each variable x. Then s > t and s >= t are what `polynomial_compare`
// says of [s] and [t]. The order is valid when, for each symbol f, [f(x1,...,xn)] has
//
// - no negative coefficient and a constant of at least `least`, so that f maps into the carrier,
// - a monomial in xi alone for each i, so that f is strictly monotone,
//
// and [l] = [r] for each axiom. A KBO reads f(x1,...,xn) as its weight plus x1 + ... + xn.
#ifndef SCARP_ORDER_INTERPRETATION_H
#define SCARP_ORDER_INTERPRETATION_H

#include "order/order.h"

// Remembers the polynomials of subterms. Set the first fields and zero the rest.
typedef struct {
  const Order *order;
  Bank *bank;
  bool unshifted; // whether a variable x is read as x rather than x + least

  PolynomialVector values;
  Table places; // in `values`, by term
} Evaluator;

// Takes the value over. It holds for the term from now on.
void evaluator_assign(Evaluator *evaluator, const Term *term, Polynomial value);
// The polynomial belongs to the evaluator. A flattened term needs an associative interpretation.
Polynomial evaluator_value(Evaluator *evaluator, const Term *term);
Comparison evaluator_compare(Evaluator *evaluator, Pair pair);
void evaluator_release(Evaluator *evaluator);

#endif
