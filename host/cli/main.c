#include "cli.h"

int main(void)
{
    return puts(icelcd_version()) < 0 ? CLI_FAILED : CLI_OK;
}
