/* Shows what a library holds. */
#pragma once

#include "members.h"

void list_member(const member *shown);
