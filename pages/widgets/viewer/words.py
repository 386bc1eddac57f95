"""The scripts' text. They fill in the placeholders that are left open here."""

from data.language.degrees import degree_unit
from data.language.messages import say, say_as


def viewer_words() -> dict[str, str]:
    return {
        "aboutFile": say("About this file"),
        "automatic": say("Auto"),
        "blank": say("No temperature"),
        "camerasOwn": say("The camera's: {value}", value="{value}"),
        "clear": say("Clear like joint"),
        "coldEnd": say("Cold end of the colours"),
        "earlier": say("{title}: hottest {hottest}", title="{title}", hottest="{hottest}"),
        "emissivity": say("Emissivity"),
        "enlarge": say("Tap to enlarge, and again to go back"),
        "frame": say("What the camera showed"),
        "grey": say("Grey"),
        "hotEnd": say("Hot end of the colours"),
        "hottest": say("Find hottest"),
        "hottestPixel": say("Hottest"),
        "iron": say_as("palette", "Iron"),
        "notChanged": say("The settings were not changed. {cause}", cause="{cause}"),
        "notHeld": say("The file is not in this database."),
        "offline": say("The picture cannot be fetched. Reload the page."),
        "outsideFrame": say("A box reaches outside what the camera showed, so it may read something else."),
        "palette": say("Palette"),
        "photo": say("Visible photo"),
        "rainbow": say("Rainbow"),
        "reference": say("Like joint"),
        "reflected_c": say("Reflected, {unit}", unit=degree_unit()),
        "settings": say("Emissivity {emissivity}, and other settings", emissivity="{emissivity}"),
        "settingsChanged": say(
            "Emissivity {emissivity}. The camera's settings were changed.", emissivity="{emissivity}"
        ),
        "spot": say("Spot"),
        "tapSets": say("A tap sets:"),
        "unit": say("This file's numbers are in:"),
    }


def sheet_words() -> dict[str, str]:
    return {
        "all": say("All pictures"),
        "assign": say("Assign to board…"),
        "assigned": say("Pictures given to {board}: {count}", board="{board}", count="{count}"),
        "back": say("All pictures"),
        "board": say("Board"),
        "boards": say("Boards"),
        "byTime": say("By time"),
        "close": say("Close"),
        "confirmRemoval": say("Remove the ticked pictures ({count}) from this survey?", count="{count}"),
        "counted": say("{text} ({count})", text="{text}", count="{count}"),
        "doubted": say("Old or used before"),
        "face": say("Show as"),
        "findings": say("With a finding"),
        "folders": say("Folders with no board"),
        "forNextTime": say("Board's reference"),
        "hot": say("Hot or warm, to look at"),
        "hottestFirst": say("Hottest first"),
        "next": say("Next picture"),
        "noBoard": say("No board"),
        "order": say_as("sorting", "Order"),
        "original": say("Download the original file"),
        "photos": say("Visible photos"),
        "place": say("{number} of {count}", number="{number}", count="{count}"),
        "previous": say("Previous picture"),
        "remove": say("Remove"),
        "sheet": say("Contact sheet"),
        "show": say("Show"),
        "thermograms": say("Thermograms"),
        "tick": say("Tick {name}", name="{name}"),
        "tickAll": say("Tick all"),
        "tickFirst": say("Open a picture to read it. To give many a board, tick the first and the last."),
        "tickLast": say("Now tick the last picture of this board."),
        "tickNone": say("Untick"),
        "ticked": say("Ticked: {count}", count="{count}"),
        "toDrop": say("To drop: {count}", count="{count}"),
        "unassigned": say("No board yet"),
        "undo": say("Undo"),
    }


def upload_words() -> dict[str, str]:
    return {
        "addFiles": say("Add files or a ZIP"),
        "addFolder": say("Add a folder"),
        "brokenOff": say("The connection broke off. Add the card again: what has arrived is not added twice."),
        "drop": say("Drop the camera's folder, files or a ZIP here."),
        "progress": say("Files: {done} of {total}", done="{done}", total="{total}"),
        "progressTitle": say("Adding pictures"),
        "sending": say("Sending {file}…", file="{file}"),
        "stop": say("Stop"),
        "stopped": say("You stopped it. Add the card again to get the rest."),
        "unreadable": say("{file} cannot be read from the card.", file="{file}"),
    }
