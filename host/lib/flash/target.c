#include "target.h"

#include "../error.h"
#include "../link/usb.h"

#include <stdio.h>
#include <string.h>

enum icelcd_status icelcd_target_open(const char *selector, struct target *target,
                                      struct icelcd_error *error)
{
    struct icelcd_usb *list = NULL;
    const struct icelcd_usb *chosen = NULL;
    *target = (struct target){0};
    enum icelcd_status status = icelcd_usb_list(&list, error);
    if (status == ICELCD_OK) {
        status = icelcd_usb_choose(list, icelcd_usb_selector(selector), &chosen, error);
    }
    if (status == ICELCD_OK) {
        target->usb = *chosen;
        target->usb.next = NULL;
        status = icelcd_device_open(target->usb.address, &target->device, error);
    }
    icelcd_usb_free(list);
    /* A core that stays busy is as much in need of a bitstream as none. */
    return status == ICELCD_ERROR_BITSTREAM || status == ICELCD_ERROR_TIMEOUT ? ICELCD_OK : status;
}

static const char *family_of(const struct icelcd_board *board)
{
    return icelcd_board_facts(board)->family;
}

static const struct icelcd_board *running_wiring(const struct target *target)
{
    const struct icelcd_board *board = NULL;
    for (size_t i = 0; target->device != NULL && (board = icelcd_board_get(i)) != NULL; i++) {
        if (board->id == icelcd_device_identity(target->device)->board) {
            break;
        }
    }
    return board;
}

/* With nothing running, the USB chip is all there is to go by: its kind, and then its name. */
static enum icelcd_status guess_family(const struct icelcd_usb *usb, const char **family,
                                       struct icelcd_error *error)
{
    char names[200] = "";
    size_t families = 0;
    const struct icelcd_board *board = NULL;
    for (size_t i = 0; (board = icelcd_board_get(i)) != NULL; i++) {
        if (board->usb_product != usb->product_id || icelcd_board_facts(board)->is_virtual ||
            strstr(names, family_of(board)) != NULL) {
            continue;
        }
        *family = family_of(board);
        if (strcasestr(usb->product, *family) != NULL) {
            return ICELCD_OK;
        }
        (void)snprintf(names + strlen(names), sizeof names - strlen(names), "%s%s",
                       families++ > 0 ? " or " : "", *family);
    }
    if (families == 1) {
        return ICELCD_OK;
    }
    return FAIL(error, ICELCD_ERROR_ARGUMENT,
                "board %s runs no icelcd, so it cannot say what it is; give --board %s",
                usb->address, names);
}

/* A wiring that its board's name never comes to, such as one with the 8080 bus, was asked for. */
static bool was_chosen_by_name(const struct icelcd_board *wiring, enum icelcd_panel_type type)
{
    const struct icelcd_board *usual = NULL;
    for (size_t i = 0; (usual = icelcd_board_candidate(family_of(wiring), type, i)) != NULL; i++) {
        if (usual->id == wiring->id) {
            return false;
        }
    }
    return ICELCD_FIELD(wiring->features, FEATURES_TFT) == (type == ICELCD_PANEL_TFT) &&
           (type != ICELCD_PANEL_COLOUR || ICELCD_FIELD(wiring->features, FEATURES_EXT_PORT));
}

enum icelcd_status icelcd_target_plan(const struct target *target, const char *name,
                                      const struct icelcd_panel *const *panels, size_t count,
                                      struct icelcd_board *board, struct icelcd_error *error)
{
    const struct icelcd_board *running = running_wiring(target);
    enum icelcd_status status = ICELCD_OK;
    if (name == NULL && running != NULL) {
        const bool keep = count > 0 && was_chosen_by_name(running, panels[0]->type);
        name = keep ? running->name : family_of(running);
    } else if (name == NULL) {
        status = guess_family(&target->usb, &name, error);
    }
    if (status == ICELCD_OK) {
        status = icelcd_board_plan(name, panels, count, board, error);
    }
    if (status != ICELCD_OK) {
        return status;
    }
    if (running != NULL && strcmp(family_of(running), family_of(board)) != 0) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "board %s is %s, not %s", target->usb.address,
                    family_of(running), family_of(board));
    }
    if (board->usb_product != target->usb.product_id) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "board %s is not %s, which has an %s",
                    target->usb.address, family_of(board), icelcd_board_facts(board)->usb_chip);
    }
    return ICELCD_OK;
}
