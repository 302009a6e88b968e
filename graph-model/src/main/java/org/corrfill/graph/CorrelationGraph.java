package org.corrfill.graph;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jgrapht.Graph;
import org.jspecify.annotations.Nullable;

/**
 * The pattern of a partial matrix: a vertex for each variable and an edge for each known pair, without the values.
 *
 * <p>Variables and pairs are both numbered from 0, in a stable order. An array of values for this graph follows the
 * order of its pairs. Immutable and thread-safe.
 */
public final class CorrelationGraph implements Serializable {
    private static final long serialVersionUID = 1;

    private final Names names;
    private final List<String> variables;
    private final int[] first;
    private final int[] second;
    private volatile @Nullable Adjacency adjacency;
    private volatile @Nullable Chordality chordality;

    CorrelationGraph(Names names, int[] first, int[] second) {
        this.names = names;
        this.variables = names.asList();
        this.first = first;
        this.second = second;
    }

    /**
     * {@return the graph whose pair p joins the variables numbered {@code first[p]} and {@code second[p]}}
     *
     * @param variables distinct names
     * @param first one end of each pair
     * @param second the other end of each pair
     * @throws IllegalArgumentException if a name or a pair is repeated, or a variable is paired with itself
     */
    public static CorrelationGraph of(List<String> variables, int[] first, int[] second) {
        if (first.length != second.length) {
            throw new IllegalArgumentException(first.length + " first ends, but " + second.length + " second ends.");
        }
        CorrelationGraph graph = new CorrelationGraph(Names.of(variables), first.clone(), second.clone());
        for (int p = 0; p < first.length; p++) {
            if (Math.min(first[p], second[p]) < 0 || Math.max(first[p], second[p]) >= graph.size()) {
                throw new IllegalArgumentException("Pair " + p + " joins " + first[p] + " and " + second[p]
                        + ", but there are " + graph.size() + " variables.");
            }
        }
        Adjacency lists = graph.adjacency();
        for (int v = 0; v < graph.size(); v++) {
            for (int at = lists.start[v] + 1; at < lists.start[v + 1]; at++) {
                int u = lists.neighbour[at];
                if (u == lists.neighbour[at - 1]) {
                    throw new IllegalArgumentException("(" + variables.get(v) + "," + variables.get(u) + ") "
                            + (u == v ? "pairs a variable with itself." : "is listed twice."));
                }
            }
        }
        return graph;
    }

    /** {@return the variables' names, in order} */
    public List<String> variables() {
        return variables;
    }

    /** {@return the number of variables} */
    public int size() {
        return variables.size();
    }

    /**
     * {@return whether there is a variable of this name}
     *
     * @param variable a name
     */
    public boolean contains(String variable) {
        return names.find(variable) >= 0;
    }

    /**
     * {@return a variable's number}
     *
     * @param variable its name
     * @throws IllegalArgumentException if there is no such variable
     */
    public int indexOf(String variable) {
        int index = names.find(variable);
        if (index < 0) {
            throw new IllegalArgumentException("There is no variable named " + variable + ".");
        }
        return index;
    }

    /** {@return the number of known pairs} */
    public int pairCount() {
        return first.length;
    }

    /** {@return the number of pairs that are not known} */
    public long unknownCount() {
        return size() * (size() - 1L) / 2 - pairCount();
    }

    /**
     * {@return the number of a pair's first variable}
     *
     * @param pair the pair's number
     */
    public int first(int pair) {
        return first[pair];
    }

    /**
     * {@return the number of a pair's second variable}
     *
     * @param pair the pair's number
     */
    public int second(int pair) {
        return second[pair];
    }

    /**
     * {@return the number of the pair of two variables, in either order, or -1 if it is not known}
     *
     * @param a one variable's name
     * @param b the other's
     */
    public int pairIndex(String a, String b) {
        return pairIndex(indexOf(a), indexOf(b));
    }

    /**
     * {@return the number of the pair of two variables, in either order, or -1 if it is not known}
     *
     * @param a one variable's number
     * @param b the other's
     */
    public int pairIndex(int a, int b) {
        return adjacency().edgeBetween(Objects.checkIndex(a, size()), Objects.checkIndex(b, size()));
    }

    /**
     * {@return the numbers of the variables whose correlation with this one is known, in ascending order}
     *
     * @param variable a variable's number
     */
    public int[] neighbours(int variable) {
        Adjacency lists = adjacency();
        Objects.checkIndex(variable, size());
        return Arrays.copyOfRange(lists.neighbour, lists.start[variable], lists.start[variable + 1]);
    }

    /**
     * {@return the number of variables whose correlation with this one is known}
     *
     * @param variable a variable's number
     */
    public int degree(int variable) {
        return adjacency().degree(Objects.checkIndex(variable, size()));
    }

    /** {@return whether every cycle of four or more variables has a chord} The search takes linear time. */
    public boolean isChordal() {
        return chordality().cycle.length == 0;
    }

    /** {@return the variables around a cycle that has no chord, or nothing if the graph is chordal} */
    public Optional<List<String>> chordlessCycle() {
        return isChordal() ? Optional.empty() : Optional.of(namesOf(chordality().cycle));
    }

    /** {@return this graph as a read-only JGraphT graph, whose edges are the numbers of the pairs} */
    public Graph<String, Integer> asGraph() {
        return new GraphView<>(variables, names::find, first, second, adjacency());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CorrelationGraph that
                && variables.equals(that.variables)
                && Arrays.equals(first, that.first)
                && Arrays.equals(second, that.second);
    }

    @Override
    public int hashCode() {
        return Objects.hash(variables, Arrays.hashCode(first), Arrays.hashCode(second));
    }

    @Override
    public String toString() {
        return "CorrelationGraph[" + size() + " variables, " + pairCount() + " known pairs]";
    }

    List<String> namesOf(int[] numbers) {
        return Arrays.stream(numbers).mapToObj(variables::get).toList();
    }

    /** The search's result, for a step that needs the graph to be chordal. */
    Chordality requireChordal() {
        if (!isChordal()) {
            throw new NotChordalException(namesOf(chordality().cycle));
        }
        return chordality();
    }

    private Adjacency adjacency() {
        Adjacency result = adjacency;
        if (result == null) {
            result = new Adjacency(size(), first, second);
            adjacency = result;
        }
        return result;
    }

    private Chordality chordality() {
        Chordality result = chordality;
        if (result == null) {
            result = new Chordality(adjacency());
            chordality = result;
        }
        return result;
    }

    private Object writeReplace() {
        return new Form(variables.toArray(String[]::new), first, second);
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("This class is stored through its Form.");
    }

    /** The serial form. Its components keep their names in every release. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Form(String[] variables, int[] first, int[] second) implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            try {
                return of(List.of(variables), first, second);
            } catch (RuntimeException e) {
                throw new InvalidObjectException("This graph is damaged: " + e.getMessage());
            }
        }
    }
}
