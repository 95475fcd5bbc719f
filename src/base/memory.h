// Allocation that does not return failure. Budgets stop a computation long before the system
// runs out of memory; if it does run out, the process ends with a message and status 1.
#ifndef SCARP_BASE_MEMORY_H
#define SCARP_BASE_MEMORY_H

#include <stddef.h>
#include <stdlib.h>

// Zeroed room for `count` items. Release it with free.
void *allocate(size_t count, size_t item_size);
void *reallocate(void *block, size_t count, size_t item_size);
char *copy_string(const char *string, size_t length);

// The memory that the process holds now, in bytes.
size_t resident_memory(void);

#define NEW(Type) ((Type *)allocate(1, sizeof(Type)))
#define NEW_ARRAY(Type, count) ((Type *)allocate((count), sizeof(Type)))
#define ARRAY_LENGTH(array) (sizeof(array) / sizeof((array)[0]))

#endif
