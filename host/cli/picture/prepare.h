#include "../shell/cli.h"

#define prepare_screen cli_screen
