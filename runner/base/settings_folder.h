/* The user's own files for koffer: in $XDG_CONFIG_HOME/koffer, or else in ~/.config/koffer. */
#pragma once

/* The path of one, to be freed; NULL if the user has no home. */
char *settings_folder_path(const char *name);
/* The same, but NULL if there is no such file. */
char *settings_folder_find(const char *name);
