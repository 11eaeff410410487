package org.pdae.api.internal.numerics;

import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.pdae.expression.internal.HiddenClass;

/**
 * Writes arithmetic on a few consecutive elements as bytecode without a loop. Over ten elements, a loop spends several times as long
 * on its own beginning and end as on its work.
 */
public final class Unrolled {
    /** The local variables after the four arrays. */
    private static final int ROWS = 5;

    private static final int FIRST = 6;
    private static final int NUMBER = 7;

    private final HiddenClass<Code> type = new HiddenClass<>(MethodHandles.lookup(), Code.class, "([D[D[D[D[IID)V");
    private final MethodVisitor code = type.code();
    private final Map<Integer, Integer> rowStarts = new HashMap<>();
    private int nextLocal = NUMBER + 2;

    /** The arrays that the code is given. */
    public enum Array {
        RE,
        IM,
        X,
        Y
    }

    /** What was written, or a loop that does the same. */
    public interface Code {
        /** Runs it from an index on. Entry (r, c) of a matrix is at rows[r] + c. */
        void run(double[] re, double[] im, double[] x, double[] y, int[] rows, int first, double number);
    }

    /** Opens the method. */
    public Unrolled() {}

    /** Returns the number that it is given. */
    public Real number() {
        return own -> own.visitVarInsn(Opcodes.DLOAD, NUMBER);
    }

    /** Returns an element of a vector, counted from the first index. */
    public Real at(Array array, int offset) {
        return loaded(array, FIRST, offset);
    }

    /** Returns an entry of a matrix, with its row and column counted from the first index. */
    public Real at(Array array, int row, int column) {
        return loaded(array, rowStart(row), column);
    }

    /** Stores such an element. */
    public void set(Array array, int offset, Real value) {
        store(array, FIRST, offset, value);
    }

    /** Stores such an entry. */
    public void set(Array array, int row, int column, Real value) {
        store(array, rowStart(row), column, value);
    }

    /** Computes a value now, for later use. */
    public Real keep(Real value) {
        if (value.isZero()) {
            return value;
        }
        int local = nextLocal;
        nextLocal += 2;
        value.push(code);
        code.visitVarInsn(Opcodes.DSTORE, local);
        return own -> own.visitVarInsn(Opcodes.DLOAD, local);
    }

    private int rowStart(int row) {
        return rowStarts.computeIfAbsent(row, r -> {
            code.visitVarInsn(Opcodes.ALOAD, ROWS);
            index(FIRST, r);
            code.visitInsn(Opcodes.IALOAD);
            code.visitVarInsn(Opcodes.ILOAD, FIRST);
            code.visitInsn(Opcodes.IADD);
            code.visitVarInsn(Opcodes.ISTORE, nextLocal);
            return nextLocal++;
        });
    }

    private void index(int base, int offset) {
        code.visitVarInsn(Opcodes.ILOAD, base);
        code.visitIntInsn(Opcodes.BIPUSH, offset);
        code.visitInsn(Opcodes.IADD);
    }

    private Real loaded(Array array, int base, int offset) {
        return own -> {
            code.visitVarInsn(Opcodes.ALOAD, 1 + array.ordinal());
            index(base, offset);
            code.visitInsn(Opcodes.DALOAD);
        };
    }

    private void store(Array array, int base, int offset, Real value) {
        code.visitVarInsn(Opcodes.ALOAD, 1 + array.ordinal());
        index(base, offset);
        value.push(code);
        code.visitInsn(Opcodes.DASTORE);
    }

    /** Closes the method, and loads it. */
    public Code compile() {
        return type.load();
    }
}
