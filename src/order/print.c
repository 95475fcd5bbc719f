// Orders in the notation that `string->order` reads.
#include "order/order.h"

// The clauses of a component follow a colon, and are separated by semicolons.
typedef struct {
  const Order *order;
  const Signature *signature;
  Text *text;
  size_t clauses;
} Printer;

static void begin_clause(Printer *printer, const char *start) {
  text_append(printer->text, printer->clauses++ ? "; " : ": ");
  text_append(printer->text, start);
}

static void print_name(const Printer *printer, size_t symbol) {
  const char *name = symbol_name(printer->signature, (Symbol)symbol);
  if (*name && !strpbrk(name, " \t\r\n\"(),;>=") && strcmp(name, "then") != 0) {
    text_append(printer->text, name);
    return;
  }
  text_append(printer->text, "\"");
  for (; *name; name++) {
    text_append(printer->text, *name == '"' || *name == '\\' ? "\\" : "");
    text_append_bytes(printer->text, name, 1);
  }
  text_append(printer->text, "\"");
}

static void print_interpretations(Printer *printer) {
  VECTOR_EACH (i, &printer->order->symbols) {
    const OrderSymbol *const symbol = &printer->order->symbols.items[i];
    begin_clause(printer, "");
    print_name(printer, i);
    parameters_print(symbol->arity, printer->text);
    text_append(printer->text, " = ");
    polynomial_print(&symbol->interpretation, symbol->arity, printer->text);
  }
  begin_clause(printer, "least ");
  integer_print(printer->order->least, printer->text);
}

static void print_precedence(Printer *printer) {
  IndexVector symbols = {0};
  order_precedence(printer->order, &symbols);
  VECTOR_EACH (i, &symbols) {
    if (i == 0)
      begin_clause(printer, "");
    else
      text_append(printer->text, " > ");
    print_name(printer, symbols.items[i]);
  }
  VECTOR_RELEASE(&symbols);
}

static void print_weights(Printer *printer) {
  VECTOR_EACH (i, &printer->order->symbols) {
    begin_clause(printer, "");
    print_name(printer, i);
    text_append(printer->text, " = ");
    integer_print(printer->order->symbols.items[i].weight, printer->text);
  }
  begin_clause(printer, "least ");
  integer_print(printer->order->least, printer->text);
}

static bool is_permuted(const OrderSymbol *symbol) {
  VECTOR_EACH (place, &symbol->permutation)
    if (symbol->permutation.items[place] != place)
      return true;
  return false;
}

// Shows the statuses that matter and are not left to right.
static void print_statuses(Printer *printer) {
  VECTOR_EACH (i, &printer->order->symbols) {
    const OrderSymbol *const symbol = &printer->order->symbols.items[i];
    if (symbol->arity < 2 || symbol_laws(printer->signature, (Symbol)i) != FREE ||
        !(symbol->multiset || is_permuted(symbol)))
      continue;
    begin_clause(printer, "status ");
    print_name(printer, i);
    if (symbol->multiset)
      text_append(printer->text, " multiset");
    else
      VECTOR_EACH (place, &symbol->permutation)
        text_format(printer->text, " %u", symbol->permutation.items[place] + 1);
  }
}

const char *order_kind_name(OrderKind kind) {
  return kind == POLYNOMIAL_ORDER ? "poly" : kind == KNUTH_BENDIX_ORDER ? "kbo" : "lpo";
}

void order_print(const Order *order, const Signature *signature, Text *text) {
  for (size_t i = 0; i < component_count(order); i++) {
    Printer printer = {order_component(order, i), signature, text, 0};
    const OrderKind kind = printer.order->kind;
    text_format(text, "%s%s", i ? " then " : "", order_kind_name(kind));
    if (kind == POLYNOMIAL_ORDER) {
      print_interpretations(&printer);
      continue;
    }
    print_precedence(&printer);
    if (kind == KNUTH_BENDIX_ORDER)
      print_weights(&printer);
    print_statuses(&printer);
  }
}
