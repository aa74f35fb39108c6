"""One module for each subject of a tariff; each fills records from the body."""
