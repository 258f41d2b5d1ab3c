#include "src/dataset/time_columns.h"

void label_time_column(Listing *listing, const char *key, const Dataset *data, Context *context) {
    const Column *found = listing_find(listing, key);
    if (!data->spacing_unknown || !found || !found->numbers)
        return;
    size_t entries = 0;
    for (size_t row = 0; row < listing->row_count; row++)
        entries = max_size(entries, listing_entry(listing, row) + 1);
    const char **labels = ALLOCATE(context, const char *, entries);
    for (size_t row = 0; labels && row < listing->row_count; row++) {
        size_t entry = listing_entry(listing, row);
        NumberText room;
        const char *label = dataset_time_label(data, found->numbers[entry], TIME_AS_TYPED, &room);
        labels[entry] = label == room.text ? NULL : label;
    }
    if (labels)
        listing->columns[found - listing->columns] = (Column){.key = found->key, .texts = labels};
}
