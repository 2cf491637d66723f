"""The quantities of protection, as the reports list them."""

from ifcfire.results import Results
from ifcfire.results.steel import ProtectionQuantity


def quantities_of(results: Results) -> list[ProtectionQuantity]:
    """A system whose table is made up says so in its title, since this list is what gets priced."""
    made_up = {item.system for member in results.members for item in member.protection_items if item.made_up}
    return [
        row.model_copy(update={"title": f"{row.title} (made up: do not order)"}) if row.system in made_up else row
        for row in results.protection_quantities
    ]
