package org.corrfill.completion.linalg;

/**
 * Adds the product of two matrices to a third, a tile at a time. All three are held as rows.
 *
 * <p>Each entry takes its terms strictly in order, so the bits do not depend on the tiles or the threads. Zeros at
 * either end of the left factor's rows are skipped, which halves the work for a triangle.
 */
final class Product {
    /** So many target rows, of at most {@link #WIDTH} columns, stay in the first cache while the sources pass. */
    private static final int BAND = 8;

    private static final int WIDTH = 512;

    /** With few target rows, fetching the sources sets the pace, and they come quicker in long pieces. */
    private static final int WIDTH_FOR_FEW = 2048;

    /** So many sources stay in the second cache while the bands of a tile pass. */
    private static final int DEPTH = 96;

    /** The most rows in a tile. */
    private static final int HEIGHT = 96;

    /** The multiplications here that take as long as one in a loop that is not vectorised. */
    private static final double SPEED = 4;

    private final double[][] target;
    private final double[][] left;
    private final double[][] right;
    private final int from;
    private final int to;
    private final boolean lower;

    private Product(double[][] target, double[][] left, double[][] right, int from, int to, boolean lower) {
        this.target = target;
        this.left = left;
        this.right = right;
        this.from = from;
        this.to = to;
        this.lower = lower;
    }

    /** Between two columns of the target and the right factor. */
    static void add(double[][] target, double[][] left, double[][] right, int from, int to) {
        new Product(target, left, right, from, to, false).run();
    }

    /** On and below a diagonal that starts in column {@code from} of the first row. Rows may end at the diagonal. */
    static void addLower(double[][] target, double[][] left, double[][] right, int from) {
        new Product(target, left, right, from, from + left.length, true).run();
    }

    private void run() {
        int rows = left.length;
        double work = (double) rows * right.length * (to - from) / (lower ? 2 * SPEED : SPEED);
        if (work == 0) {
            return;
        }
        boolean few = rows <= 2 * BAND;
        int panels = 1 + (to - from - 1) / (few ? WIDTH_FOR_FEW : WIDTH);
        int width = (to - from + panels - 1) / panels;
        boolean cutFiner = Parallel.pays(work) && (!few || panels == 1);
        int height = cutFiner ? Math.min(HEIGHT, BAND * (1 + rows * panels / (8 * BAND))) : HEIGHT;
        int strips = (rows + height - 1) / height;
        // The last rows of a triangle are the longest, and go first.
        Parallel.forEach(strips * panels, work, task -> {
            int top = (strips - 1 - task % strips) * height;
            int start = from + task / strips * width;
            addTile(top, Math.min(rows, top + height), start, Math.min(to, start + width));
        });
    }

    private void addTile(int top, int bottom, int start, int end) {

        for (int block = 0; block < right.length; block += DEPTH) {
            for (int band = top; band < bottom; band += BAND) {
                int below = Math.min(bottom, band + BAND);
                if (end(below - 1, end) > start) {
                    int first = block;
                    int last = Math.min(right.length, block + DEPTH);
                    while (first < last && isZero(band, below, first)) {
                        first++;
                    }
                    while (first < last && isZero(band, below, last - 1)) {
                        last--;
                    }
                    addBand(band, below, first, last, start, end);
                }
            }
        }
    }

    private boolean isZero(int top, int bottom, int source) {
        for (int i = top; i < bottom; i++) {
            if (left[i][source] != 0) {
                return false;
            }
        }
        return true;
    }

    /** Where a row ends, in a tile that ends at the given column. */
    private int end(int row, int end) {
        return lower ? Math.min(end, from + row + 1) : end;
    }

    /** Adds the sources from {@code first} to {@code last} to some rows. */
    private void addBand(int top, int bottom, int first, int last, int start, int end) {
        int paired = bottom - (bottom - top) % 2;
        int whole = last - (last - first) % 3;
        for (int s = first; s < whole; s += 3) {
            for (int i = top; i < paired; i += 2) {
                addThree(target[i], target[i + 1], left[i], left[i + 1], right, s, start, end(i, end));
            }
        }
        for (int i = top; i < bottom; i++) {
            int stop = end(i, end);
            if (i < paired && (i - top) % 2 == 1 && stop > Math.max(start, end(i - 1, end))) {
                addToEntry(i, stop - 1, first, whole);
            }
            RowLoops.addRange(target[i], left[i], right, i < paired ? whole : first, last, start, stop);
        }
    }

    /** The second row of a pair reaches one column further into a triangle than the first. */
    private void addToEntry(int row, int column, int first, int last) {
        double[] weights = left[row];
        double sum = target[row][column];
        for (int s = first; s < last; s++) {
            sum += weights[s] * right[s][column];
        }
        target[row][column] = sum;
    }

    /**
     * Two targets by three sources is the largest loop that Java 17 vectorises: with one more array it is three times
     * slower. {@code Math.fma} gains nothing here, since loads and stores set the pace.
     */
    private static void addThree(
            double[] x, double[] y, double[] forX, double[] forY, double[][] sources, int s, int from, int to) {
        double[] a = sources[s];
        double[] b = sources[s + 1];
        double[] c = sources[s + 2];
        double xa = forX[s];
        double xb = forX[s + 1];
        double xc = forX[s + 2];
        double ya = forY[s];
        double yb = forY[s + 1];
        double yc = forY[s + 2];
        for (int j = from; j < to; j++) {
            double aj = a[j];
            double bj = b[j];
            double cj = c[j];
            x[j] = x[j] + xa * aj + xb * bj + xc * cj;
            y[j] = y[j] + ya * aj + yb * bj + yc * cj;
        }
    }
}
