// This file makes the folder a module of its own, which keeps it out of what users download.
module browser
