#include <icelcd.h>

const char *icelcd_version(void)
{
    return ICELCD_VERSION;
}
