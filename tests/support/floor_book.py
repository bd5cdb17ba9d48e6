"""A made-up plan that uses every sheet, column and setting of the floor."""

from sheets import at, on

EVENING = "2026-09-21 17:00..2026-09-21 19:00"

# fmt: off
FLOOR = {
    "Operations": [
        ["ID", "Name", "Project", "Start", "Duration", "Crew", "Predecessors", "Station", "Skills",
         "Deadline", "Planned overtime", "New work", "No estimates"],
        [1, "Weld", "Tank", at(21), "10 h", "Ann", None, '"Hall 1, north", Crane', "welding",
         None, EVENING],
        [2, "Cure", "Tank", at(21, 19), "36 eh", None, 1, "Oven"],
        [3, "Test", "Tank", at(24, 14), "6 h", "Bob, Cy", "2FS+12eh", None, "2×testing",
         at(30, 17), None, None, "yes"],
        [4, "Mend", "Rush", at(28), "4 h", "Ann", None, None, None, None, None, "yes"],
    ],
    "Workers": [
        ["Name", "Grade", "Rate", "Shift", "Skills", "Overtime limit", "Count", "Leaves on"],
        ["Ann", "A", 10, "Day", "welding, rigging", 20],
        ["Bob", "A", 10, "Late", "testing", 0],
        ["Cy", "B", 12, "Late", "testing", None, None, at(1, month=12)],
        ["Temps", "C", 8, None, None, None, 3],
    ],
    "Projects": [["Project", "Due"], ["Tank", on(9, 10)], ["Rush", on(9, 10)]],
    "Shifts": [["Shift", "Days", "From", "To"], ["Day", "Mon-Fri", 8, 12],
               ["Day", "Mon-Fri", 13, 17], ["Late", "Mon-Fri", 14, 22]],
    "Calendar": [["Date", "Working", "From", "To"], [on(1, 10), "no"],
                 [on(2, 10), "overtime", 6, 8]],
    "Overtime": [["Days", "From", "To", "Pay", "Shift"], ["Mon-Fri", 17, 20, 1.5, "Day"],
                 ["Sat, Holidays", 8, 12, 2]],
    "Stations": [["Station", "Capacity"], ["Oven", 2]],
    "Downtime": [["Station", "From", "Until", "Note"], ["Crane", at(22), at(22, 12), "service"]],
    "Shifts by day": [["Worker", "Date", "Shift"], ["Ann", on(29), "Late"], ["Bob", on(29), "off"]],
    "No overtime": [["Worker", "From", "Until"], ["Cy"], ["all", at(23, 17), at(24, 0)]],
    "Disruptions": [
        ["Type", "Target", "Project", "From", "Until"],
        ["breakdown", "Oven", None, at(5, month=10), at(6, month=10)],
        ["cancel", 4],
        ["leaves", "Bob", None, at(2, month=11)],
        ["rush order", "Tank 2", "Tank", None, at(30, 17, month=10)],
    ],
    "Settings": [
        ["Setting", "Value"], ["Now", at(21)], ["Pause for up to", 4], ["Keep overlaps", "yes"],
        ["Estimates: smallest crew", 2], ["Estimates: largest crew", 3],
        ["Estimates: each further person", 0.5], ["Estimates: keep grades", "no"],
        ["Estimates: efficiency", "A: 1"], ["Estimates: efficiency", "B: 1.25"],
    ],
}
# fmt: on
