package org.pdae.writers;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.pdae.api.internal.cells.Parts;
import org.pdae.api.internal.formats.Doubles;
import org.pdae.api.result.Frame;
import org.pdae.api.result.Report;
import org.pdae.api.result.ResultWriter;
import org.pdae.api.result.Run;
import org.pdae.api.space.Grid;
import org.pdae.expression.Coordinate;

/** solution.pvd for ParaView, which lists a rectilinear grid for each output time in the folder vtk, and with regions one for each. Each kind of particle has a list of its own. */
@Component(property = {"name=vtk", "anyModel:Boolean=true", "description=solution.pvd and its VTK files, for ParaView"})
public final class VtkWriter implements ResultWriter {
    /** VTK's grids and vectors always have three. */
    private static final int AXES = 3;

    private static final String START =
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"%s\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">\n";
    private static final byte[] END = "</Collection>\n</VTKFile>\n".getBytes(StandardCharsets.UTF_8);

    @Override
    public Output open(Run run, Path folder) throws IOException {
        Files.createDirectory(folder.resolve("vtk"));
        return Sheet.together(run, sheet -> open(sheet, folder));
    }

    private static Output open(Sheet sheet, Path folder) throws IOException {
        GrowingFile list = new GrowingFile(folder.resolve(sheet.stem() + ".pvd"));
        Consumer<String> entry = line -> {
            byte[] bytes = line.getBytes(StandardCharsets.UTF_8);
            list.append(bytes, bytes.length);
        };
        // The closing tags are always there, and each new entry overwrites them.
        String first = START.replace("%s", "Collection") + "<Collection>\n";
        entry.accept(first);
        list.append(END, END.length);
        list.commit();
        return new Output() {
            private long endAt = first.length();
            private int count;

            @Override
            public void output(Frame frame) {
                StringBuilder lines = new StringBuilder();
                for (int k = 0; k < sheet.parts().size(); k++) {
                    Parts.Part part = sheet.parts().get(k);
                    String name = String.format(
                            Locale.ROOT,
                            "vtk/solution%s-%04d.vtr",
                            part.region().isEmpty() ? "" : "-" + part.region(),
                            count);
                    write(frame.part(part.unknowns().get(0)), part.vectors(), folder.resolve(name));
                    lines.append("<DataSet timestep=\"" + CsvOutput.text(frame.time())
                            + (sheet.parts().size() > 1
                                    ? "\" part=\"" + k + "\" name=\""
                                            + (part.region().isEmpty() ? "domain" : part.region())
                                    : "")
                            + "\" file=\"" + name + "\"/>\n");
                }
                count++;
                int length = lines.toString().getBytes(StandardCharsets.UTF_8).length;
                entry.accept(" ".repeat(length));
                list.commit();
                list.patch(endAt, (lines + new String(END, StandardCharsets.UTF_8)).getBytes(StandardCharsets.UTF_8));
                endAt += length;
            }

            @Override
            public void close(Report summary) throws IOException {
                list.close();
            }
        };
    }

    private static void write(Frame frame, List<List<String>> vectors, Path file) {
        Grid grid = frame.grid();
        List<double[]> axes = IntStream.range(0, AXES)
                .mapToObj(a -> a >= grid.dimensions() ? new double[1] : Sheet.nodes(grid.axis(a)))
                .toList();
        String extent = axes.stream().map(axis -> "0 " + (axis.length - 1)).collect(Collectors.joining(" "));
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            text(
                    out,
                    START.replace("%s", "RectilinearGrid") + "<RectilinearGrid WholeExtent=\"" + extent
                            + "\">\n<Piece Extent=\"" + extent + "\">\n<PointData"
                            + (vectors.isEmpty() ? "" : " Vectors=\"" + name(vectors.get(0)) + "\"") + ">\n");
            for (String unknown : frame.unknowns()) {
                array(out, unknown, 1, frame.values(unknown));
            }
            for (List<String> vector : vectors) {
                vector(out, name(vector), vector.stream().map(frame::values).toList());
            }
            text(out, "</PointData>\n<Coordinates>\n");
            for (int a = 0; a < AXES; a++) {
                array(
                        out,
                        a < grid.dimensions()
                                ? grid.name(a)
                                : Coordinate.ofAxis(a).toString(),
                        1,
                        axes.get(a));
            }
            text(out, "</Coordinates>\n</Piece>\n</RectilinearGrid>\n</VTKFile>\n");
        } catch (IOException e) {
            file.toFile().delete();
            throw new UncheckedIOException(e);
        }
    }

    /** Such as (u, v). An unknown might be called u_v. */
    private static String name(List<String> vector) {
        return "(" + String.join(", ", vector) + ")";
    }

    private static void vector(OutputStream out, String name, List<double[]> components) throws IOException {
        double[] values = new double[AXES * components.get(0).length];
        Arrays.setAll(values, k -> k % AXES < components.size() ? components.get(k % AXES)[k / AXES] : 0);
        array(out, name, AXES, values);
    }

    /** The name is made of those of unknowns or a coordinate, so it needs no escaping. */
    private static void array(OutputStream out, String name, int width, double[] values) throws IOException {
        text(
                out,
                "<DataArray type=\"Float64\" Name=\"" + name + (width > 1 ? "\" NumberOfComponents=\"" + width : "")
                        + "\" format=\"binary\">");
        // Only closing makes the encoder write its last bytes, and the file has to stay open.
        OutputStream unclosed = new BufferedOutputStream(out) {
            @Override
            public void close() throws IOException {
                flush();
            }
        };
        try (DataOutputStream encoded = new DataOutputStream(Base64.getEncoder().wrap(unclosed))) {
            encoded.writeLong(Long.reverseBytes(8L * values.length));
            Doubles.write(encoded, values, ByteOrder.LITTLE_ENDIAN);
        }
        text(out, "</DataArray>\n");
    }

    private static void text(OutputStream out, String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
    }
}
