// AC-KBO and AC-RPO on binary terms, transcribed from their definitions without any shortcut.
#ifndef SCARP_TESTS_NAIVE_ORDERS_H
#define SCARP_TESTS_NAIVE_ORDERS_H

#include "order/order.h"

// For small terms and weights only.
Comparison naive_compare(const Order *order, Bank *bank, const Term *s, const Term *t);

#endif
