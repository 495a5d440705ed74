"""The peer of `relievo render`: VTK turns a PLY cloud into a 1920x1080 eye-dome-lit PNG.

Usage: /usr/bin/python3 vtk_picture.py CLOUD.ply OUT.png, with an X display.
It imports only the VTK modules that it uses, since start-up is part of the time.
"""

import sys

from vtkmodules import vtkIOImage, vtkIOPLY, vtkRenderingCore, vtkRenderingOpenGL2

SIZE = (1920, 1080)


def cloud_actor(path):
    ply = vtkIOPLY.vtkPLYReader()
    ply.SetFileName(path)
    ply.Update()
    if ply.GetOutput().GetNumberOfPoints() == 0:
        sys.exit(f"{path}: VTK read no points")
    # With no scale this mapper draws plain points and needs no vertex cells: VTK's fastest way.
    points = vtkRenderingCore.vtkPointGaussianMapper()
    points.SetScaleFactor(0)
    points.SetEmissive(False)
    points.SetInputData(ply.GetOutput())
    cloud = vtkRenderingCore.vtkActor()
    cloud.SetMapper(points)
    cloud.SetForceOpaque(True)
    cloud.GetProperty().SetPointSize(2)
    return cloud


def eye_dome_scene(actor):
    lighting = vtkRenderingOpenGL2.vtkEDLShading()
    lighting.SetDelegatePass(vtkRenderingOpenGL2.vtkRenderStepsPass())
    scene = vtkRenderingCore.vtkRenderer()
    scene.SetPass(lighting)
    scene.SetBackground(1, 1, 1)
    scene.AddActor(actor)
    look_from_south_west(scene)
    return scene


def look_from_south_west(scene):
    view = scene.GetActiveCamera()
    view.SetViewUp(0, 0, 1)
    view.SetPosition(-1, -1, 1)
    scene.ResetCamera()
    view.Zoom(1.5)


def canvas_for(scene):
    canvas = vtkRenderingCore.vtkRenderWindow()
    canvas.SetSize(*SIZE)
    canvas.SetMultiSamples(0)
    canvas.SetOffScreenRendering(True)
    canvas.AddRenderer(scene)
    return canvas


def save_picture(scene, path):
    """Renders exactly once."""
    canvas = canvas_for(scene)
    canvas.Render()
    pixels = vtkRenderingCore.vtkWindowToImageFilter()
    pixels.SetShouldRerender(False)
    pixels.SetReadFrontBuffer(False)
    pixels.SetInput(canvas)
    png = vtkIOImage.vtkPNGWriter()
    png.SetFileName(path)
    png.SetInputConnection(pixels.GetOutputPort())
    png.Write()


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    save_picture(eye_dome_scene(cloud_actor(sys.argv[1])), sys.argv[2])
