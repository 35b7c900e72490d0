#include "base/settings_folder.h"

#include <stdlib.h>
#include <unistd.h>

#include "base/memory.h"

char *settings_folder_path(const char *name) {
    const char *folder = getenv("XDG_CONFIG_HOME"), *home = getenv("HOME");
    if (folder != NULL && *folder == '/')
        return memory_format("%s/koffer/%s", folder, name);
    return home != NULL ? memory_format("%s/.config/koffer/%s", home, name) : NULL;
}

char *settings_folder_find(const char *name) {
    char *path = settings_folder_path(name);
    if (path != NULL && access(path, F_OK) == 0)
        return path;
    free(path);
    return NULL;
}
