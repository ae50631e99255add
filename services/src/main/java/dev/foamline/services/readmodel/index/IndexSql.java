package dev.foamline.services.readmodel.index;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The parts of SQL statements that choose what a query asks for. Each adds its values to {@code parameters}. */
final class IndexSql {
    private IndexSql() {}

    static String order(IndexQuery query) {
        return query.ascending() ? " ORDER BY time, key" : " ORDER BY time DESC, key DESC";
    }

    /** The index is named, because SQLite keeps no statistics here and would walk the whole table for a rare group. */
    static String selection(IndexedTopic<?> view, IndexQuery query, List<Object> parameters) {
        return selection(view, query, IndexField.GROUPING.stream().anyMatch(query.filters()::containsKey), parameters);
    }

    /** Group by group, so that a count of each reads only an index. */
    static String groupedSelection(IndexedTopic<?> view, IndexQuery query, List<Object> parameters) {
        return selection(view, query, true, parameters);
    }

    private static String selection(IndexedTopic<?> view, IndexQuery query, boolean grouped, List<Object> parameters) {
        String index = grouped ? "grp" : "time";
        IndexQuery.Position after = query.after();
        StringBuilder where = new StringBuilder(" WHERE time >= ? AND time < ?");
        parameters.add(after != null && query.ascending() ? Math.max(query.from(), after.time()) : query.from());
        parameters.add(
                after != null && !query.ascending() && after.time() < query.until() ? after.time() + 1 : query.until());
        for (Map.Entry<IndexField, String> filter : query.filters().entrySet()) {
            if (!IndexField.GROUPING.contains(filter.getKey())) {
                index = filter.getKey().column();
                where.append(" AND ").append(index).append(" = ?");
                parameters.add(filter.getValue());
            }
        }
        Optional.ofNullable(query.filters().get(IndexField.KEY)).ifPresent(key -> {
            where.append(" AND key = ? COLLATE NOCASE");
            parameters.add(key);
        });
        if (grouped || query.exceptKind() != null) {
            where.append(" AND grp IN (SELECT id")
                    .append(grouping(view, query, parameters))
                    .append(')');
        }
        if (after != null) {
            where.append(query.ascending() ? " AND (time, key) > (?, ?)" : " AND (time, key) < (?, ?)");
            parameters.addAll(List.of(after.time(), after.key()));
        }
        return " FROM " + view.table() + " INDEXED BY " + view.table() + "_" + index + where;
    }

    static String grouping(IndexedTopic<?> view, IndexQuery query, List<Object> parameters) {
        StringBuilder sql = new StringBuilder(" FROM groups WHERE topic = ? AND size > 0");
        parameters.add(view.topic().name());
        IndexField.GROUPING.stream().filter(query.filters()::containsKey).forEach(facet -> {
            sql.append(" AND ").append(facet.column()).append(" = ?");
            parameters.add(query.filters().get(facet));
        });
        if (query.exceptKind() != null) {
            sql.append(" AND kind <> ?");
            parameters.add(query.exceptKind());
        }
        return sql.toString();
    }
}
