#include "../shell/cli.h"

static const char *chip_name(const struct icelcd_usb *usb)
{
    return usb->product_id == 0x6014 ? "FT232H" : "FT2232H";
}

static json_t *report(const struct icelcd_usb *list)
{
    json_t *boards = json_array();
    for (const struct icelcd_usb *usb = list; usb != NULL; usb = usb->next) {
        (void)json_array_append_new(
            boards, json_pack("{ss so ss ss? ss? sb}", "address", usb->address, "usb_id",
                              json_sprintf("0403:%04x", usb->product_id), "chip", chip_name(usb),
                              "serial", usb->serial[0] != '\0' ? usb->serial : NULL, "product",
                              usb->product[0] != '\0' ? usb->product : NULL, "accessible",
                              usb->accessible));
    }
    return boards;
}

static int run(struct cli *cli)
{
    struct icelcd_usb *list = NULL;
    struct icelcd_error error;
    if (icelcd_usb_list(&list, &error) != ICELCD_OK) {
        return cli_error(cli, &error);
    }
    int status = CLI_OK;
    if (cli_flag(cli, "json")) {
        status = cli_print_json(cli, report(list));
    } else {
        for (const struct icelcd_usb *usb = list; usb != NULL; usb = usb->next) {
            printf("%s  0403:%04x  %-7s  %-12s  %s\n", usb->address, usb->product_id,
                   chip_name(usb), usb->serial[0] != '\0' ? usb->serial : "-",
                   usb->accessible ? usb->product : "(no permission; see `icelcd doctor`)");
        }
    }
    if (list == NULL) {
        status = cli_fail(cli, "no board found on USB (0403:6010 or 0403:6014)");
    }
    icelcd_usb_free(list);
    return status;
}

const struct command cmd_list = {
    .name = "list",
    .summary = "List the boards on USB",
    .description =
        "Prints the address, USB ID, chip, serial and product name of each FT2232H and "
        "FT232H. The address or the serial is what --device takes. It drives no pin, so "
        "it cannot tell which of them run icelcd. The exit status is 1 if there is none.",
    .reports = true,
    .examples =
        (const struct cli_example[]){
            {"icelcd list", "See what is plugged in"},
            {"icelcd --device 001:004 info", "Then ask one of them"},
            {0},
        },
    .run = run,
};
