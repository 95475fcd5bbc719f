#include "syntax/wst.h"

#include "syntax/reader.h"
#include "term/print.h"

// Sections come in any order, and a term means nothing until the variables and laws are known.
// So lists of rules and axioms are skipped at first, and read last.
typedef struct {
  Scanner scanner; // at the first pair
  Token keyword;
  PairVector *pairs;
} PairList;

typedef struct {
  Scanner scanner;
  Bank *bank;
  Document *document;
  VECTOR(PairList) lists;
  bool past_title, has_variables, has_rules;
} Reader;

static const char *const law_names[] = {
    [ASSOCIATIVE] = "A", [COMMUTATIVE] = "C", [ASSOCIATIVE_COMMUTATIVE] = "AC"};

static Laws laws_named(Token name) {
  for (Laws laws = ASSOCIATIVE; laws <= ASSOCIATIVE_COMMUTATIVE; laws++)
    if (token_is(name, law_names[laws]))
      return laws;
  return FREE;
}

static bool close_section(Scanner *scanner, Token keyword) {
  return scanner_accept(scanner, TOKEN_CLOSE) ||
         fail_at(scanner, keyword, "unbalanced parentheses: the '(' before %.*s is never closed",
                 SHOWN(keyword));
}

// Stops at the section's closing parenthesis or at the end of the text. Tells whether it passed
// something that looks like a rule or a law.
static bool skip_contents(Reader *reader) {
  Scanner *const scanner = &reader->scanner;
  bool meaningful = false;
  size_t depth = 0;
  while (scanner->token.kind != TOKEN_END && (depth || scanner->token.kind != TOKEN_CLOSE)) {
    const TokenKind kind = scanner_advance(scanner).kind;
    depth = depth + (kind == TOKEN_OPEN) - (kind == TOKEN_CLOSE);
    meaningful |= kind == TOKEN_ARROW || (kind == TOKEN_OPEN && token_is(scanner->token, "AC"));
  }
  return meaningful;
}

// An unclosed list is reported when it is read, at the rule that is at fault.
static bool postpone_pairs(Reader *reader, Token keyword, PairVector *pairs) {
  VECTOR_PUSH(&reader->lists, (PairList){reader->scanner, keyword, pairs});
  skip_contents(reader);
  scanner_advance(&reader->scanner);
  return true;
}

static bool read_pairs(Bank *bank, PairList *list) {
  Scanner *const scanner = &list->scanner;
  while (scanner->token.kind == TOKEN_NAME) {
    Pair pair;
    if (!read_pair(scanner, bank, &pair))
      return false;
    VECTOR_PUSH(list->pairs, pair);
    const Token next = scanner->token;
    if (token_is(next, "|") && next.start[1] != '(')
      return fail_at(scanner, next, "conditional rules are not supported");
    scanner_accept(scanner, TOKEN_COMMA);
  }
  const TokenKind kind = scanner->token.kind;
  if (kind == TOKEN_ARROW || kind == TOKEN_RELATIVE_ARROW || kind == TOKEN_COMMA)
    return fail_expecting(scanner, "a term");
  return close_section(scanner, list->keyword);
}

// Declares each name of a list as a symbol with these laws, or as a variable if they are FREE.
static bool read_names(Reader *reader, Token keyword, Laws laws) {
  Scanner *const scanner = &reader->scanner;
  Signature *const signature = &reader->bank->signature;
  while (scanner->token.kind == TOKEN_NAME) {
    const Token name = scanner_advance(scanner);
    const Symbol symbol = names_find(&signature->symbols, name.start, name.length);
    const int32_t variable = names_find(&signature->variables, name.start, name.length);
    if (!check_name(scanner, name) || !budget_spend(&reader->bank->budget, 4))
      return false;
    if ((laws == FREE ? symbol : variable) != NOT_FOUND)
      return fail_at(scanner, name, "%.*s is both a variable and a symbol of the theory",
                     SHOWN(name));
    if (laws == FREE)
      signature_variable(signature, name.start, name.length);
    else if (symbol == NOT_FOUND)
      signature_add_symbol(signature, name.start, name.length, (Declaration){2, laws});
    else
      signature->declarations.items[symbol].laws |= laws;
    scanner_accept(scanner, TOKEN_COMMA);
  }
  signature->declared_variables = (uint32_t)signature->variables.strings.count;
  return close_section(scanner, keyword);
}

static bool read_theory(Reader *reader, Token keyword) {
  Scanner *const scanner = &reader->scanner;
  while (scanner_accept(scanner, TOKEN_OPEN)) {
    const Token kind = scanner->token;
    const Laws laws = laws_named(kind);
    if (token_is(kind, "RULES") || token_is(kind, "VAR") || token_is(kind, "COMMENT"))
      return close_section(scanner, keyword);
    if (laws == FREE && !token_is(kind, "EQUATIONS"))
      return fail_expecting(scanner, "one of the theories AC, C, A and EQUATIONS");
    scanner_advance(scanner);
    if (laws == FREE ? !postpone_pairs(reader, kind, &reader->document->axioms)
                     : !read_names(reader, kind, laws))
      return false;
  }
  if (scanner->token.kind == TOKEN_NAME)
    return fail_expecting(scanner, "a theory in parentheses, such as (AC +)");
  return close_section(scanner, keyword);
}

static bool read_comment(Reader *reader, Token keyword) {
  static const char *const relations[] = {"R", "R,AC", "R/AC"};
  Scanner *const scanner = &reader->scanner;
  if (token_is(scanner->token, "relation:")) {
    scanner_advance(scanner);
    const char *const start = scanner->token.start;
    const Token value = {TOKEN_NAME, start, strcspn(start, " \t\n)")};
    for (size_t i = 0; i < ARRAY_LENGTH(relations); i++)
      if (token_is(value, relations[i]))
        reader->document->relation = relations[i];
  }
  skip_contents(reader);
  return close_section(scanner, keyword);
}

// A scanner whose errors become the document's warning.
static Scanner warner(const Reader *reader) {
  Scanner scanner = reader->scanner;
  scanner.error = &reader->document->warning;
  return scanner;
}

static bool read_other_section(Reader *reader, Token keyword) {
  Scanner *const scanner = &reader->scanner;
  if (token_is(keyword, "STRATEGY") && !token_is(scanner->token, "FULL"))
    return fail_at(scanner, keyword, "rewrite strategies are not supported");
  if (token_is(keyword, "CONTEXTSENSITIVE") || token_is(keyword, "REPLACEMENT-MAP"))
    return fail_at(scanner, keyword, "context-sensitive rewrite strategies are not supported");
  if (token_is(keyword, "CONDITIONTYPE"))
    return fail_at(scanner, keyword, "conditional rules are not supported");
  if (token_is(keyword, "EQUATIONS"))
    return fail_at(scanner, keyword, "equations belong in RULES, or in (THEORY (EQUATIONS ...))");
  if (reader->past_title && laws_named(keyword) != FREE)
    return fail_at(scanner, keyword, "(%.*s ...) belongs inside (THEORY ...)", SHOWN(keyword));
  if (skip_contents(reader) || token_is(keyword, "AC") || token_is(keyword, "VARS") ||
      token_is(keyword, "VARIABLES")) {
    Scanner warning = warner(reader);
    fail_at(&warning, keyword, "the unknown section %.*s is ignored", SHOWN(keyword));
  }
  return close_section(scanner, keyword);
}

static bool read_section(Reader *reader) {
  Scanner *const scanner = &reader->scanner;
  const Token keyword = scanner->token;
  if (!scanner_accept(scanner, TOKEN_NAME))
    return fail_expecting(scanner, "the name of a section, such as VAR or RULES");
  if (token_is(keyword, "VAR")) {
    reader->past_title = reader->has_variables = true;
    return read_names(reader, keyword, FREE);
  }
  if (token_is(keyword, "THEORY")) {
    reader->past_title = true;
    return read_theory(reader, keyword);
  }
  if (token_is(keyword, "RULES")) {
    reader->past_title = reader->has_rules = true;
    return postpone_pairs(reader, keyword, &reader->document->rules);
  }
  return token_is(keyword, "COMMENT") ? read_comment(reader, keyword)
                                      : read_other_section(reader, keyword);
}

static bool read_sections(Reader *reader) {
  Scanner *const scanner = &reader->scanner;
  while (scanner->token.kind != TOKEN_END) {
    const Token token = scanner_advance(scanner);
    if (token.kind == TOKEN_CLOSE)
      return fail_at(scanner, token, "unbalanced parentheses: this ')' closes nothing");
    if (token.kind != TOKEN_OPEN && reader->past_title)
      return fail_at(scanner, token,
                     "'%.*s' is outside every section; are the parentheses before it unbalanced?",
                     SHOWN(token));
    if (token.kind == TOKEN_OPEN && !read_section(reader))
      return false;
  }
  return true;
}

static void warn_of_undeclared_variables(const Reader *reader) {
  const Signature *const signature = &reader->bank->signature;
  for (const char *name = "xyz"; *name; name++) {
    const Symbol symbol = names_find(&signature->symbols, name, 1);
    if (symbol != NOT_FOUND && symbol_arity(signature, symbol) == 0)
      fail(&reader->document->warning, INPUT_ERROR,
           "%c is read as a constant, since there is no VAR section", *name);
  }
}

bool wst_read(Bank *bank, const char *text, size_t length, Document *document, Error *error) {
  assert(symbol_count(&bank->signature) == 0);
  Reader reader = {
      .scanner = scanner_start(text, length, error), .bank = bank, .document = document};
  const Token first = reader.scanner.token;
  bool read = read_sections(&reader);
  VECTOR_EACH (i, &reader.lists)
    read = read && read_pairs(bank, &reader.lists.items[i]);
  VECTOR_RELEASE(&reader.lists);
  if (read && !reader.has_rules)
    return fail_at(&reader.scanner, first,
                   first.kind == TOKEN_END ? "the file is empty"
                                           : "there is no (RULES ...) section");
  if (read && !reader.has_variables)
    warn_of_undeclared_variables(&reader);
  return read;
}

static void print_pairs(Bank *bank, const PairVector *pairs, const char *relation, Text *text) {
  VECTOR_EACH (i, pairs) {
    text_append(text, "  ");
    pair_print(bank, pairs->items[i], relation, text);
    text_append(text, "\n");
  }
}

static void print_theory(Bank *bank, const PairVector *axioms, Text *text) {
  const Signature *const signature = &bank->signature;
  Text parts = {0};
  for (Symbol symbol = 0; symbol < symbol_count(signature); symbol++)
    if (symbol_laws(signature, symbol) != FREE)
      text_format(&parts, " (%s %s)", law_names[symbol_laws(signature, symbol)],
                  symbol_name(signature, symbol));
  if (axioms->count) {
    text_append(&parts, " (EQUATIONS\n");
    print_pairs(bank, axioms, "==", &parts);
    text_append(&parts, ")");
  }
  if (parts.count)
    text_format(text, "(THEORY%s)\n", text_string(&parts));
  VECTOR_RELEASE(&parts);
}

void wst_print(Bank *bank, const Document *document, Text *text) {
  text_append(text, "(VAR");
  VECTOR_EACH (i, &bank->signature.variables.strings)
    text_format(text, " %s", bank->signature.variables.strings.items[i]);
  text_append(text, ")\n");
  print_theory(bank, &document->axioms, text);
  text_append(text, "(RULES\n");
  print_pairs(bank, &document->rules, "->", text);
  text_append(text, ")\n");
  if (document->relation)
    text_format(text, "(COMMENT relation: %s)\n", document->relation);
}

void document_release(Document *document) {
  VECTOR_RELEASE(&document->axioms);
  VECTOR_RELEASE(&document->rules);
  error_release(&document->warning);
}
