/* What a host file has besides its contents: owner, group, permissions, ACL and attributes. */
#pragma once

#include <stdbool.h>

/* Gives one open file those of another. False if any of them cannot be given. */
bool file_traits_copy(int from, int to);
