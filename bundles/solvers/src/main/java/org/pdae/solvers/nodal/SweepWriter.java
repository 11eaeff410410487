package org.pdae.solvers.nodal;

import java.lang.invoke.MethodHandles;
import java.util.Optional;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.pdae.api.internal.numerics.Real;
import org.pdae.expression.internal.HiddenClass;

/** Writes the bytecode of a loop over nodes whose body is straight-line arithmetic, leaving out what is known to be zero. */
final class SweepWriter {
    /** The JIT leaves longer methods to the interpreter. */
    private static final int MAX_BYTES = 7900;

    private static final int ARRAYS = 1;
    private static final int CARRIED = 2;
    private static final int NODES = 3;
    private static final int FROM = 4;
    private static final int TO = 5;
    private static final int NODE = 6;

    private final HiddenClass<Sweep> type = new HiddenClass<>(MethodHandles.lookup(), Sweep.class, "([[D[DIII)V");
    private final MethodVisitor code = type.code();
    private final Label top = new Label();
    private final Label end = new Label();
    private final boolean backward;
    private final int carriedCount;
    private final int firstBlock;
    private final int firstCarried;
    private int nextLocal = NODE + 1;

    /** A compiled loop over the nodes from {@code from} to before {@code to}. */
    interface Sweep {
        /** The carried values pass from node to node in registers; the array holds them before and after. */
        void run(double[][] arrays, double[] carried, int nodes, int from, int to);
    }

    /** Opens the loop. Vectors have the given number of blocks, each with a value for every node. */
    SweepWriter(int arrays, int blocks, int carried, boolean backward) {
        this.backward = backward;
        carriedCount = carried;
        for (int a = 0; a < arrays; a++) {
            element(ARRAYS, a);
            code.visitInsn(Opcodes.AALOAD);
            code.visitVarInsn(Opcodes.ASTORE, nextLocal++);
        }
        firstBlock = nextLocal;
        for (int b = 0; b < blocks; b++) {
            multiple(NODES, b);
            code.visitVarInsn(Opcodes.ISTORE, nextLocal++);
        }
        firstCarried = nextLocal;
        for (int c = 0; c < carried; c++, nextLocal += 2) {
            element(CARRIED, c);
            code.visitInsn(Opcodes.DALOAD);
            code.visitVarInsn(Opcodes.DSTORE, nextLocal);
        }
        code.visitVarInsn(Opcodes.ILOAD, backward ? TO : FROM);
        code.visitVarInsn(Opcodes.ISTORE, NODE);
        code.visitIincInsn(NODE, backward ? -1 : 0);
        code.visitLabel(top);
        code.visitVarInsn(Opcodes.ILOAD, NODE);
        code.visitVarInsn(Opcodes.ILOAD, backward ? FROM : TO);
        code.visitJumpInsn(backward ? Opcodes.IF_ICMPLT : Opcodes.IF_ICMPGE, end);
    }

    private void element(int local, int index) {
        code.visitVarInsn(Opcodes.ALOAD, local);
        code.visitLdcInsn(index);
    }

    private void multiple(int local, int factor) {
        code.visitVarInsn(Opcodes.ILOAD, local);
        code.visitLdcInsn(factor);
        code.visitInsn(Opcodes.IMUL);
    }

    /** An element of an array, which depends on the node. */
    final class Cell implements Real {
        private final int array;
        private final Runnable index;

        private Cell(int array, Runnable index) {
            this.array = array;
            this.index = index;
        }

        private void address() {
            code.visitVarInsn(Opcodes.ALOAD, NODE + 1 + array);
            index.run();
            code.visitInsn(Opcodes.IADD);
        }

        @Override
        public void push(MethodVisitor to) {
            address();
            to.visitInsn(Opcodes.DALOAD);
        }

        void set(Real value) {
            address();
            value.push(code);
            code.visitInsn(Opcodes.DASTORE);
        }
    }

    /** The node's value in one block of a vector. */
    Cell inBlock(int array, int block) {
        return new Cell(array, () -> {
            code.visitVarInsn(Opcodes.ILOAD, NODE);
            code.visitVarInsn(Opcodes.ILOAD, firstBlock + block);
        });
    }

    /** One of the values that an array holds side by side for each node. */
    Cell inRecord(int array, int recordLength, int field) {
        return new Cell(array, () -> {
            multiple(NODE, recordLength);
            code.visitLdcInsn(field);
        });
    }

    Real carried(int index) {
        return to -> to.visitVarInsn(Opcodes.DLOAD, firstCarried + 2 * index);
    }

    void carry(int index, Real value) {
        value.push(code);
        code.visitVarInsn(Opcodes.DSTORE, firstCarried + 2 * index);
    }

    /** Computes a value now, for use more than once. */
    Real keep(Real value) {
        if (value.isZero()) {
            return value;
        }
        int local = nextLocal;
        nextLocal += 2;
        value.push(code);
        code.visitVarInsn(Opcodes.DSTORE, local);
        return to -> to.visitVarInsn(Opcodes.DLOAD, local);
    }

    /** Closes the loop. Empty if it has grown too long to be fast. */
    Optional<Sweep> finish() {
        code.visitIincInsn(NODE, backward ? -1 : 1);
        code.visitJumpInsn(Opcodes.GOTO, top);
        code.visitLabel(end);
        for (int c = 0; c < carriedCount; c++) {
            element(CARRIED, c);
            carried(c).push(code);
            code.visitInsn(Opcodes.DASTORE);
        }
        Label last = new Label();
        code.visitLabel(last);
        return last.getOffset() > MAX_BYTES ? Optional.empty() : Optional.of(type.load());
    }
}
